import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';
import { factStyles } from '../facts.js';

export const styles = css`
  ${dialogStyles}
  ${factStyles}
  .top:focus-visible {
    outline: 0;
  }
  .back {
    margin: -8px -12px;
  }
  .head {
    flex-wrap: nowrap;
    align-items: start;
    gap: 12px;
  }
  .head .row {
    gap: 4px 8px;
  }
  .head .square {
    margin: -8px;
  }
  .card h2 {
    font-size: 1.3em;
  }
  farm-photo {
    width: 72px;
    height: 72px;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .actions .button {
    flex: 1 0 auto;
    gap: 6px;
    min-width: 7.5em;
    padding-inline: 10px;
  }
  .chip {
    color: var(--_accent);
    overflow-wrap: anywhere;
  }
  h3 {
    padding-inline-start: 4px;
  }
  farm-log-list::part(sign-in),
  farm-chart::part(sign-in) {
    display: none;
  }
  :is(farm-log-list, farm-chart)::part(empty) {
    flex-direction: row;
    padding-block: 10px;
  }
`;
