import { css } from 'lit';

export const styles = css`
  :host([plain]) .card {
    padding: 0;
    border: 0;
    background: none;
  }
  :host([no-heading]) .heading {
    display: none;
  }
  /* In a grid, the sticky bar would be held to its own row. */
  form.stack {
    display: flex;
    flex-direction: column;
  }
  form:focus-visible {
    outline: 0;
  }
  form.dragging {
    border-radius: var(--_radius);
    outline: 2px dashed var(--_accent);
    outline-offset: 6px;
  }
  .fields {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--_gap);
  }
  .fields > *,
  .fixed > * {
    flex: 1 1 100%;
    min-width: 0;
  }
  /* Half a line where two fields fit on it, and else the whole line, so that no button moves up beside one. */
  .fields > .half {
    flex-basis: clamp(50% - var(--_gap), (34em + var(--_gap) - 100%) * 999, 100%);
  }
  .fields > .offer {
    flex: 0 1 auto;
    margin-inline-end: calc(8px - var(--_gap));
  }
  /* The last of a run of buttons takes the rest of its line, so that no field moves up beside it. */
  .fields > .offer:not(:has(+ .offer)) {
    flex: 1 1 auto;
    min-width: calc(100% - 17em);
  }
  .fields > .offer:not(.offer + *):not(:has(+ .offer)) {
    min-width: 100%;
  }
  .offer > .label,
  [data-path='type'] > .label > span {
    display: none;
  }
  ::-webkit-calendar-picker-indicator {
    margin: 0;
    opacity: 0.65;
  }
  textarea.input {
    min-height: calc(2.8em + 28px);
    max-height: 60vh;
    field-sizing: content;
  }
  .row > .input {
    flex: 1 1 7em;
    width: 0;
    padding-inline: 10px 6px;
  }
  .row > .date {
    flex: 1.2 1 8.5em;
  }
  .chip {
    position: relative;
  }
  .chip input {
    position: absolute;
    inset: -1px;
    width: calc(100% + 2px);
    height: calc(100% + 2px);
    opacity: 0;
    cursor: pointer;
  }
  .tick {
    margin-block: -6px;
  }
  .tick > div {
    margin: -6px 0 6px;
    padding-inline-start: 32px;
  }
  @media not (pointer: coarse) {
    .camera {
      display: none;
    }
  }
  summary {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 44px;
    border-radius: var(--_radius);
    color: var(--_accent);
    font-weight: 600;
    cursor: pointer;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  summary .hint {
    padding-inline-start: 6px;
    overflow: hidden;
    font-weight: 400;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [open] > summary .icon {
    rotate: 180deg;
  }
  .more {
    margin-block: -8px;
  }
  .more > .fields {
    padding-block: 8px;
  }
  .draft {
    margin-block: -8px;
    color: var(--_muted);
    font-size: 0.9375em;
  }
  .draft .button {
    margin-inline-end: -12px;
  }
  .receipt .notice {
    margin-bottom: 10px;
  }
  .open {
    display: inline-flex;
    align-items: center;
    gap: 4px;
    min-height: 44px;
    margin-block: -10px;
    margin-inline-start: calc(1.25em + 10px);
    font-weight: 600;
  }
  .primary {
    min-height: 48px;
    font-size: 1em;
  }
  .button.primary[aria-disabled='true'] {
    background: var(--_fill);
    color: var(--_muted);
    cursor: default;
  }
  :host([sticky]) .actions {
    position: sticky;
    bottom: 0;
    z-index: 1;
    margin-block: -10px;
    padding-block: 10px;
    background: var(--_surface);
  }
  :host([sticky]) :is(.input, [part='picker'], .button, .chip, summary) {
    scroll-margin-bottom: 80px;
  }
`;
