import { css } from 'lit';

export const styles = css`
  nav {
    display: flex;
    flex-wrap: wrap;
    border-bottom: 1px solid var(--_line);
  }
  nav button {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    justify-items: center;
    gap: 2px;
    min-height: 44px;
    padding: 7px 4px 4px;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--_muted);
    font-size: 0.875em;
    font-weight: 500;
    outline-offset: -2px;
    cursor: pointer;
  }
  nav .icon {
    font-size: 1.15em;
  }
  nav [aria-current='page'] {
    border-color: var(--_accent);
    color: var(--_accent);
  }
  /* With large text in a narrow panel, the icons speak alone. */
  @media (max-width: 14em) {
    .word {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
  nav .badge {
    position: absolute;
    top: 2px;
    left: calc(50% + 0.7em);
    padding: 0 4px;
  }
`;
