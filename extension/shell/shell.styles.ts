import { css } from 'lit';

export const shellStyles = css`
  header {
    display: flex;
    align-items: center;
    gap: 0 2px;
    padding: 2px 6px 2px 14px;
    border-bottom: 1px solid var(--_line);
  }
  header img {
    width: 1.6em;
    margin-inline-end: 6px;
  }
  @media (max-width: 18em) {
    header img {
      display: none;
    }
  }
  h1 {
    margin: 0;
    overflow: hidden;
    font-size: 1.05em;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  header select {
    max-width: 100%;
    min-height: 40px;
    border: 0;
    background: var(--_surface);
    text-overflow: ellipsis;
    cursor: pointer;
  }
  header :focus-visible {
    outline-offset: -2px;
  }
  header .button {
    flex: none;
    gap: 4px;
    min-width: 40px;
    min-height: 40px;
  }
  main {
    padding: 10px 14px 0;
  }
  .padded {
    padding-bottom: 14px;
  }
  .welcome {
    justify-items: center;
    padding: 16px 8px 24px;
    text-align: center;
  }
  .welcome p {
    color: var(--_muted);
  }
  .welcome .notice {
    text-align: start;
  }
  .drafts summary {
    padding-block: 4px;
    color: var(--_accent);
    font-weight: 500;
    cursor: pointer;
  }
  .drafts .button {
    display: block;
    width: 100%;
    color: var(--_text);
    font-weight: 400;
    text-align: start;
  }
  .drafts .button > * {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  ::part(sign-in) {
    display: none;
  }
`;
