import { css } from 'lit';

export const styles = css`
  .suggestions {
    display: flex;
    gap: 6px;
    /* The line is kept free, so that those which arrive move nothing from under a finger. */
    min-height: 52px;
    margin-block: -2px -4px;
    padding-block: 4px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .suggestions .chip {
    flex: none;
    max-width: 14em;
    outline-offset: -2px;
    overflow: hidden;
    white-space: nowrap;
  }
  .repeat {
    justify-content: start;
    padding-block: 8px;
    text-align: start;
  }
  .repeat .hint {
    display: block;
    font-weight: 400;
  }
  .outlook {
    min-height: 1.4em;
    margin-top: -8px;
    color: var(--_muted);
    font-size: 0.9375em;
  }
  .outlook strong {
    color: var(--_text);
  }
  .stocks {
    display: grid;
    gap: 8px;
  }
  .stocks li > p {
    flex: 9 1 9em;
  }
  .stocks li > .row {
    flex: auto;
    gap: 4px;
  }
  .stocks .button {
    flex: auto;
    padding-inline: 8px;
  }
  .young {
    display: grid;
    gap: 10px;
  }
`;
