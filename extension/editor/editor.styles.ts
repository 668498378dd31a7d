import { css } from 'lit';

export const editorStyles = css`
  .hand-over {
    padding-block: 6px 14px;
  }
  farm-table-import {
    padding-bottom: 10px;
  }
  farm-table-import::part(actions),
  farm-log-form::part(actions) {
    margin-inline: -14px;
    padding-inline: 14px;
    border-top: 1px solid var(--_line);
  }
  .source {
    gap: 0 4px;
    padding: 2px 2px 2px 10px;
    border-radius: var(--_radius);
    background: var(--_fill);
  }
  .site {
    display: flex;
    flex: 1 1 8em;
    align-items: center;
    gap: 8px;
    min-width: 0;
    min-height: 36px;
    color: var(--_muted);
    text-decoration: none;
  }
  .site span,
  .chip span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tools {
    gap: 0;
  }
  .source .button {
    min-width: 40px;
    min-height: 40px;
  }
  .chips {
    gap: 6px;
  }
  .chip {
    gap: 4px;
    min-height: 32px;
    padding: 2px 12px 2px 8px;
  }
  .thumbnail {
    max-width: 7em;
    height: 3.5em;
    border: 1px solid var(--_border);
    border-radius: 6px;
    object-fit: cover;
  }
  farm-log-form::part(input) {
    min-height: 38px;
    max-height: 13em;
    padding-block: 6px;
  }
  /* The extension has its own ways to sign in and to discard. */
  farm-table-import::part(sign-in),
  farm-log-form::part(sign-in),
  farm-log-form::part(draft) {
    display: none;
  }
`;
