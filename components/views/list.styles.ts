import { css } from 'lit';

/** The search box, and a row of buttons of which one is pressed. */
export const listStyles = css`
  .search {
    position: relative;
  }
  .search .icon {
    position: absolute;
    inset-block-start: calc(50% - 0.625em);
    inset-inline-start: 12px;
    color: var(--_muted);
  }
  .search .input {
    padding-inline-start: calc(1.25em + 20px);
  }
  .segments {
    display: flex;
    flex: 1 1 21em;
    flex-wrap: wrap;
    min-width: 0;
    border-radius: var(--_radius);
    background: var(--_fill);
    box-shadow: inset 0 0 0 1px var(--_line);
  }
  .segments button {
    flex: 1 1 auto;
    min-width: 44px;
    min-height: 44px;
    padding: 0 4px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: none;
    color: var(--_muted);
    font-size: 0.875em;
    font-weight: 600;
    white-space: nowrap;
    cursor: pointer;
  }
  .segments [aria-pressed='true'] {
    border-color: var(--_accent);
    background: var(--_surface);
    color: var(--_accent);
  }
  @media (forced-colors: active) {
    .segments [aria-pressed='true'] {
      border: 3px solid Highlight;
    }
  }
`;
