import { css } from 'lit';

export const styles = css`
  .card {
    padding: 0;
  }
  li {
    display: flex;
    border-bottom: 1px solid var(--_line);
  }
  li a {
    display: grid;
    padding: 8px 0 8px var(--_gap);
    color: inherit;
    text-decoration: none;
  }
  .check {
    position: relative;
    padding-inline: var(--_gap);
  }
  .check input {
    width: 26px;
    height: 26px;
    border: 2px solid var(--_border);
    border-radius: 50%;
    appearance: none;
    cursor: pointer;
  }
  .check input:checked {
    border-color: var(--_accent);
    background: var(--_accent);
  }
  .check .icon {
    position: absolute;
    margin-inline-start: 3px;
    color: var(--_on-accent);
    pointer-events: none;
  }
  .late {
    font-weight: 600;
    color: var(--_danger);
  }
  .done .name {
    color: var(--_muted);
    text-decoration: line-through;
  }
  footer {
    padding: 4px 4px 4px var(--_gap);
  }
`;
