import { css } from 'lit';

export const styles = css`
  .box {
    display: flex;
    align-items: end;
    border-radius: var(--_radius);
    outline: 1px solid var(--_border);
    outline-offset: -1px;
    background: var(--_surface);
  }
  .box:has(input:focus) {
    outline: 2px solid var(--_accent);
  }
  .box:has([aria-invalid='true']) {
    outline-color: var(--_danger);
  }
  .box:has(input:disabled) {
    background: var(--_fill);
    color: var(--_muted);
  }
  .entry {
    gap: 0 4px;
    padding-inline-start: 5px;
  }
  #control {
    flex: 1;
    width: 44px;
    height: 44px;
    padding: 0 0 0 7px;
    border: 0;
    outline: 0;
    background: none;
    text-overflow: ellipsis;
  }
  #control.unfinished:not(:focus) {
    text-decoration: underline wavy var(--_warning);
  }
  .tag {
    display: flex;
    align-items: center;
    max-width: 100%;
    padding-inline-start: 10px;
    /* The tag looks smaller than its button, which is a full target. */
    clip-path: inset(5px 0 round calc(var(--_radius) * 0.75));
    background: var(--_tint);
    font-size: 0.9375em;
    font-weight: 500;
  }
  .tag > span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tag .button {
    margin-inline-start: -6px;
    outline-offset: -8px;
    font-size: 0.8em;
  }
  @media (forced-colors: active) {
    .box .button {
      border: 0;
    }
    .tag {
      outline: 1px solid;
      outline-offset: -6px;
    }
  }
  .popup {
    inset: auto;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: var(--_shadow);
    color: inherit;
  }
  .popup:popover-open {
    display: flex;
    flex-direction: column;
  }
  #list {
    overflow: auto;
    overscroll-behavior: contain;
  }
  .popup p,
  .heading {
    padding: 8px;
  }
  .heading {
    padding-bottom: 2px;
    color: var(--_muted);
    font-size: 0.8125em;
    font-weight: 600;
  }
  .option {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 44px;
    padding: 5px 8px;
    border-radius: calc(var(--_radius) * 0.75);
    line-height: 1.3;
    cursor: pointer;
  }
  .option:hover {
    background: var(--_fill);
  }
  .option.active {
    outline: 2px solid transparent;
    outline-offset: -2px;
    background: var(--_tint);
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  .option.action,
  .option .icon {
    color: var(--_accent);
    font-weight: 500;
  }
`;
