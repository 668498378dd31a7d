import { css } from 'lit';

export const styles = css`
  .entrance {
    max-width: 26em;
    margin-inline: auto;
  }
  .password {
    position: relative;
  }
  .password .input {
    padding-inline-end: 48px;
  }
  .password .button {
    position: absolute;
    inset: 0 0 0 auto;
  }
  .password .button:dir(rtl) {
    inset: 0 auto 0 0;
  }
  ::-ms-reveal {
    display: none;
  }
  .or {
    flex-wrap: nowrap;
    margin-block: -4px;
  }
  .or::before,
  .or::after {
    content: '';
    flex: 1;
    border-top: 1px solid var(--_line);
  }
  .avatar {
    display: grid;
    width: 40px;
    height: 40px;
    margin-inline-end: 4px;
    border-radius: 50%;
    background: var(--_tint);
    color: var(--_accent);
    font-weight: 600;
    place-items: center;
    text-transform: uppercase;
  }
  .who {
    flex-basis: 6em;
  }
`;
