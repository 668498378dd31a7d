import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';
import { factStyles } from '../facts.js';
import { listStyles } from '../list.styles.js';

export const styles = css`
  ${dialogStyles}
  ${factStyles}
  ${listStyles}
  .layout,
  .toolbar {
    position: relative;
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .layout > * {
    flex: 1 1 100%;
    min-width: 0;
  }
  .find {
    flex: 9 1 16em;
  }
  .button.filters {
    gap: 4px;
    padding-inline: 11px;
  }
  .filters[aria-expanded='true'] {
    border-color: var(--_accent);
    background: var(--_tint);
    color: var(--_accent);
  }
  #filters {
    display: flex;
    flex: 1 1 100%;
    flex-wrap: wrap;
    gap: 10px 8px;
    min-width: 0;
    padding-block: 4px 8px;
  }
  #filters > * {
    flex: 1 1 13em;
  }
  #filters > .day {
    flex-basis: 8.5em;
  }
  .count {
    font-weight: 400;
  }
  .count.late,
  .late .when {
    color: var(--_danger);
    font-weight: 600;
  }
  .card {
    padding: 0;
    overflow: clip;
  }
  .log {
    display: flex;
    margin-top: -1px;
    border-top: 1px solid var(--_line);
  }
  .open,
  .tick {
    padding: 0;
    border: 0;
    border-radius: calc(var(--_radius) * 1.5);
    outline-offset: -3px;
    background: none;
  }
  .log button {
    cursor: pointer;
    touch-action: manipulation;
  }
  .open {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: center;
    gap: 2px;
    min-height: 64px;
    padding-block: 8px;
    padding-inline-start: 12px;
    text-align: start;
  }
  @media (hover: hover) {
    .log:has(.open:hover) {
      background: var(--_fill);
    }
  }
  .name {
    display: -webkit-box;
    overflow: hidden;
    font-weight: 500;
    line-height: 1.3;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
  }
  .about {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .about .badge {
    flex: none;
    padding-block: 0;
    padding-inline: 5px;
    font-size: 0.875em;
  }
  .open:has(farm-photo) {
    position: relative;
    padding-inline-end: 56px;
  }
  .open farm-photo {
    position: absolute;
    inset-block-start: calc(50% - 24px);
    inset-inline-end: 0;
    width: 48px;
    height: 48px;
  }
  .amounts {
    min-height: 1.4em;
    color: var(--_accent);
    font-size: 0.9375em;
    font-weight: 600;
  }
  .undo {
    position: sticky;
    bottom: 8px;
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  dialog .grow.button {
    flex-basis: 6em;
  }
  dialog p > .quiet {
    margin: -8px -12px;
  }
  .amounts,
  .facts {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tick {
    position: relative;
    display: grid;
    flex: none;
    width: 52px;
    color: var(--_accent);
    place-items: center;
  }
  button.tick > span {
    display: grid;
    width: 28px;
    height: 28px;
    border: 2px solid var(--_border);
    border-radius: 50%;
    font-size: 14px;
    place-items: center;
  }
  .tick[aria-checked='false']:not(:hover) .icon {
    visibility: hidden;
  }
  .tick[aria-checked='true'] > span {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
  }
  .older {
    justify-content: center;
  }
`;
