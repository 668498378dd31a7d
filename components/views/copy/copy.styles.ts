import { css } from 'lit';

export const styles = css`
  dl {
    display: grid;
    margin: 0;
  }
  dl > div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    padding-block: 6px;
    border-bottom: 1px solid var(--_line);
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  li {
    padding-block: 4px;
  }
  .check > span {
    display: grid;
    padding-block: 4px;
  }
  progress {
    width: 100%;
    accent-color: var(--_accent);
  }
  section > .button {
    justify-self: start;
  }
`;
