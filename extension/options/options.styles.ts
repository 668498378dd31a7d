import { css } from 'lit';

export const optionsStyles = css`
  .card > section {
    padding-top: var(--_gap);
    border-top: 1px solid var(--_line);
  }
  .title {
    flex-basis: 10em;
  }
  li {
    padding-block: 4px;
  }
  .notice {
    align-items: center;
  }
  kbd {
    padding: 2px 8px;
    border: 1px solid var(--_line);
    border-radius: 6px;
    background: var(--_fill);
    font: inherit;
    font-size: 0.875em;
  }
`;
