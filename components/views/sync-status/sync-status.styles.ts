import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';

export const styles = css`
  ${dialogStyles}
  .card {
    padding: 0;
  }
  .bar,
  .summary {
    position: relative;
    display: flex;
    align-items: center;
  }
  .bar {
    padding-inline-end: 6px;
  }
  .summary {
    gap: 10px;
    min-height: 60px;
    padding: 8px 12px;
    padding-inline-end: 6px;
    border: 0;
    border-radius: calc(var(--_radius) * 1.5);
    outline-offset: -2px;
    background: none;
    line-height: 1.3;
    text-align: start;
    cursor: pointer;
  }
  .summary strong {
    display: block;
  }
  .summary > .icon {
    color: var(--_muted);
  }
  .summary[aria-expanded='true'] > .icon {
    rotate: 180deg;
  }
  .mark {
    display: grid;
    flex: none;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: color-mix(in srgb, currentColor 12%, var(--_surface));
    color: var(--_tone, var(--_muted));
    place-items: center;
  }
  @media (prefers-reduced-motion: no-preference) {
    .turning .icon {
      animation: spin 1.4s linear infinite;
    }
  }
  progress {
    position: absolute;
    inset: auto 12px 0;
    width: calc(100% - 24px);
    height: 3px;
    border: 0;
    background: var(--_line);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--_accent);
  }
  progress::-moz-progress-bar {
    background: var(--_accent);
  }
  .card > .notice,
  #details > :is(.notice, .more) {
    width: calc(100% - 24px);
    margin: 0 12px 12px;
  }
  .report {
    display: grid;
    gap: 8px;
  }
  .report > .button {
    justify-self: start;
    font-size: 0.875em;
    text-align: start;
  }
  .report textarea {
    max-height: 12em;
    font:
      0.8125em/1.4 ui-monospace,
      monospace;
  }
  .entry,
  .transfer {
    padding: 12px;
    border-top: 1px solid var(--_line);
  }
  .history {
    border-top: 1px solid var(--_line);
  }
  .history summary,
  .history li > * {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 44px;
    padding: 4px 12px;
    outline-offset: -2px;
    color: inherit;
    text-decoration: none;
  }
  .history summary {
    color: var(--_accent);
    font-weight: 600;
    cursor: pointer;
  }
  .history[open] summary .icon {
    rotate: 180deg;
  }
  .history li .hint {
    display: block;
  }
  .history a .icon {
    color: var(--_accent);
  }
  .title {
    align-items: start;
  }
  .title > .grow {
    flex-basis: 8em;
  }
  .actions {
    gap: 0;
    margin: -4px -8px -8px;
  }
  .actions .button {
    padding-inline: 8px;
  }
  .erase {
    justify-self: start;
  }
  .discard {
    margin-inline-start: auto;
  }
  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 6px 8px;
    margin-bottom: 6px;
  }
  .sides > :not(.side) {
    grid-column: 1 / -1;
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 4px;
    padding: 8px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
  }
  .sides > .side {
    display: grid;
    grid-row: span 3;
    grid-template: subgrid / minmax(0, 1fr);
  }
  .side .button {
    margin-top: 4px;
    padding-inline: 6px;
  }
  /* It keeps the room that its earlier words took. */
  .button.chosen {
    display: grid;
    gap: 0;
  }
  .chosen > span,
  .chosen::after {
    display: flex;
    grid-area: 1 / 1;
    align-items: center;
    justify-content: center;
    gap: 4px;
  }
  .chosen::after {
    visibility: hidden;
    content: attr(data-was) / '';
  }
  .unused {
    visibility: hidden;
  }
  .dropped .value {
    color: var(--_muted);
    text-decoration: line-through;
  }
  .state {
    min-width: 6.5em;
    text-align: end;
  }
  .over {
    gap: 6px;
    min-height: 44px;
    padding-inline: 8px;
  }
  .value {
    font-size: 0.9375em;
    white-space: pre-wrap;
  }
`;
