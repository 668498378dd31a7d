import { css } from 'lit';
import { dialogStyles } from '../../base/dialog.js';
import { listStyles } from '../list.styles.js';

export const styles = css`
  ${dialogStyles}
  ${listStyles}
  .layout {
    display: flex;
    flex-direction: column;
    gap: 8px;
    outline: 0;
  }
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }
  .find {
    flex: 9 1 16em;
  }
  section.card {
    padding: 0;
    overflow: clip;
  }
  .line {
    display: flex;
  }
  li.line,
  .button.more {
    border-top: 1px solid var(--_line);
  }
  .button.more {
    width: 100%;
    border-radius: 0;
  }
  .line .check {
    justify-content: center;
    width: 48px;
  }
  .open,
  .fold {
    min-height: 52px;
    padding-block: 6px;
    padding-inline: 0 12px;
    border: 0;
    outline-offset: -3px;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  .open > span {
    display: block;
  }
  .name {
    font-weight: 500;
  }
  .fold {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .fold .icon {
    color: var(--_muted);
  }
  .fold[aria-expanded='true'] .icon {
    rotate: 180deg;
  }
  @media (hover: hover) {
    .line:has(button:hover) {
      background: var(--_fill);
    }
  }
  .end {
    justify-content: space-between;
  }
  .bar {
    position: sticky;
    bottom: 8px;
    border-radius: var(--_radius);
    box-shadow: var(--_shadow);
  }
  .bar.card {
    padding: 0 4px 10px 12px;
    border-color: var(--_accent);
  }
  .buttons {
    padding-inline-end: 8px;
  }
  .buttons .button {
    flex: auto;
    gap: 4px;
    padding-inline: 8px;
  }
  farm-map {
    --farm-map-height: clamp(280px, 100dvh - 280px, 560px);
  }
`;
