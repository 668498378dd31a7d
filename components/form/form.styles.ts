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
  form:focus-visible {
    outline: 0;
  }
  form.dragging {
    border-radius: var(--_radius);
    outline: 2px dashed var(--_accent);
    outline-offset: 6px;
  }
  textarea.input {
    min-height: calc(4.2em + 20px);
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
  .more > .stack {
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
    font-weight: 600;
  }
  .primary {
    min-height: 48px;
    font-size: 1em;
  }
  .button.primary[aria-disabled='true'] {
    background: var(--_tint);
    color: var(--_accent);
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
  :host([sticky]) :is(.input, [part='picker'], .button, summary) {
    scroll-margin-bottom: 80px;
  }
`;
