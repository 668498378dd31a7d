import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';
import { gridStyles } from './parts/grid.styles.js';

export const styles = css`
  ${dialogStyles}
  ${gridStyles}
  /* In a grid, the sticky bar would be held to its own row. */
  .card {
    display: flex;
    flex-direction: column;
    gap: var(--_gap);
    container-type: inline-size;
  }
  :host([plain]) .card {
    padding: 0;
    border: 0;
    background: none;
  }
  [tabindex='-1']:is(h2, .message, .undone) {
    outline: 0;
  }
  .tight {
    gap: 8px;
  }
  .drop {
    position: relative;
    display: grid;
    justify-items: center;
    gap: 12px;
    padding: 24px 16px;
    border: 2px dashed var(--_border);
    border-radius: var(--_radius);
    text-align: center;
    cursor: pointer;
  }
  .drop > .icon {
    color: var(--_muted);
    font-size: 1.75em;
  }
  .drop:has(:focus-visible) .button {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  form:invalid > .typed {
    display: none;
  }
  header > .grow {
    flex-basis: 12em;
  }
  header > .field {
    flex: 1 1 16em;
  }
  .source {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .review {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--_gap);
  }
  @container (min-width: 52em) {
    .review {
      grid-template: auto 1fr / minmax(0, 1fr) 22em;
      column-gap: calc(var(--_gap) * 1.5);
    }
    .sheet {
      position: sticky;
      top: calc(var(--_covered, 0px) + 8px);
      grid-area: 1 / 1 / 3;
    }
  }
  .summary {
    padding: 12px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_tint);
  }
  .summary h3 {
    font-size: 1.05em;
  }
  .summary p {
    margin-top: 2px;
    font-size: 0.875em;
  }
  .plan .loading {
    justify-content: start;
    padding: 0;
    font-size: 0.875em;
  }
  .notice > .icon {
    align-self: start;
  }
  .notice .button {
    padding-inline: 10px;
  }
  .notice > .grow {
    flex-basis: 13em;
  }
  .settings,
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(9em, 100%), 1fr));
    align-items: start;
    gap: 12px;
  }
  .settings > :nth-child(n + 3) {
    grid-column: 1 / -1;
  }
  .line {
    display: flex;
    align-items: center;
    gap: 8px;
    border-bottom: 1px solid var(--_line);
  }
  .line > .check {
    flex: 1;
    min-width: 0;
  }
  .line > .field {
    flex: 0 0 7.5em;
    gap: 0;
    margin-block: 2px;
  }
  .spared {
    margin: 4px 0 0;
    padding-inline-start: 1.2em;
    list-style: disc;
    overflow-wrap: anywhere;
  }
  .recent .line {
    padding-block: 8px;
  }
  .recent .hint {
    display: block;
  }
  .subject > .field {
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: center;
  }
  summary {
    align-content: center;
    min-height: 44px;
    font-size: 0.9375em;
    font-weight: 600;
    cursor: pointer;
  }
  .bar {
    position: sticky;
    z-index: 3;
    bottom: 0;
    margin-block: -6px -10px;
    padding-block: 10px;
    border-top: 1px solid var(--_line);
    background: var(--_surface);
  }
  .bar > .message {
    flex-basis: 100%;
  }
  .bar > .primary {
    flex: 0 1 auto;
    min-width: min(10em, 45%);
  }
  [aria-disabled='true'] {
    opacity: 0.55;
  }
  :is(.input, .button, .check input, [data-at], summary, farm-asset-picker) {
    scroll-margin-bottom: 80px;
  }
  .progress {
    flex-basis: 10em;
  }
  progress {
    display: block;
    width: 100%;
  }
  [inert] {
    opacity: 0.55;
  }
`;
