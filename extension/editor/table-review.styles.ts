import { css } from 'lit';

export const styles = css`
  .line {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 5.5em 5.5em;
    align-items: center;
    gap: 4px 6px;
    padding-block: 3px;
  }
  .line .input {
    min-height: 36px;
    padding: 4px 8px;
  }
  .line .check {
    min-height: 36px;
  }
  .line:not(:has(:checked)) .input {
    border-color: var(--_line);
    color: var(--_muted);
  }
  .line > .row {
    grid-column: 2 / -1;
    gap: 2px 8px;
  }
  .heads {
    grid-template-columns: 22px minmax(0, 1fr) 5.5em 5.5em;
  }
  .doubt {
    color: var(--_warning);
  }
  .chip {
    min-height: 30px;
  }
  .bar {
    position: sticky;
    bottom: 0;
    margin-inline: -14px;
    padding: 10px 14px;
    border-top: 1px solid var(--_line);
    background: var(--_surface);
  }
  .bar .button {
    flex: 1 1 auto;
  }
  @media (max-width: 22em) {
    .line {
      grid-template-columns: auto 1fr 1fr;
      padding-block: 6px;
    }
    .line > :nth-child(2) {
      grid-column: 2 / -1;
    }
    .line > :nth-child(3) {
      grid-column: 2;
    }
    .heads {
      display: none;
    }
  }
`;
