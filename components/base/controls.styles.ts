import { css } from 'lit';

/** Every control has a border, if only a transparent one, so that it keeps its shape in forced colours. */
export const controls = css`
  .label {
    font-size: 0.875em;
    font-weight: 600;
  }
  .hint,
  .error {
    color: var(--_muted);
    font-size: 0.875em;
  }
  .error {
    color: var(--_danger);
  }
  button,
  input,
  select,
  textarea {
    margin: 0;
    color: inherit;
    font: inherit;
  }
  .input {
    width: 100%;
    min-width: 0;
    min-height: 44px;
    padding: 9px 12px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  textarea.input {
    display: block;
    resize: vertical;
  }
  select.input:not([multiple]) {
    padding-inline-end: 32px;
    background:
      linear-gradient(45deg, #0000 50%, var(--_muted) 0) right 19px center / 5px 5px no-repeat,
      linear-gradient(-45deg, #0000 50%, var(--_muted) 0) right 14px center / 5px 5px no-repeat var(--_surface);
    appearance: none;
  }
  .input:focus-visible {
    outline-offset: -1px;
  }
  .input[aria-invalid='true'] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  .button,
  .chip {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    min-width: 44px;
    max-width: 100%;
    min-height: 44px;
    padding: 4px 16px;
    border: 1px solid var(--_line);
    border-radius: var(--_radius);
    background: var(--_fill);
    color: var(--_tone, var(--_text));
    font-size: 0.9375em;
    font-weight: 600;
    text-decoration: none;
    cursor: pointer;
    touch-action: manipulation;
    --_tone: initial;
  }
  .chip {
    border-radius: 22px;
    background: var(--_surface);
    font-weight: 500;
  }
  .button.quiet {
    padding-inline: 12px;
    border-color: transparent;
    background: none;
    color: var(--_tone, var(--_accent));
  }
  .button.square {
    flex: none;
    padding: 0;
    color: var(--_tone, var(--_muted));
  }
  .button.primary {
    border-color: transparent;
    background: var(--_tone, var(--_accent));
    color: var(--_on-accent);
  }
  .chip:has(:checked),
  :is(.button, .chip)[aria-pressed='true'] {
    border-color: var(--_accent);
    background: var(--_tint);
    color: var(--_accent);
  }
  .chip:has(:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  @media (hover: hover) {
    :is(.button, .chip):hover:not(:disabled) {
      box-shadow: inset 0 0 0 99px color-mix(in srgb, var(--_text) 7%, transparent);
    }
  }
  :is(.button, .chip, .input):disabled {
    opacity: 0.55;
    cursor: not-allowed;
  }
  .check {
    display: flex;
    align-items: center;
    gap: 10px;
    min-height: 44px;
    cursor: pointer;
  }
  .check input {
    flex: none;
    width: 22px;
    height: 22px;
  }
  .badge,
  .notice {
    display: inline-flex;
    align-items: center;
    gap: 4px;
    padding: 1px 8px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_tone) 10%, var(--_surface));
    color: var(--_tone);
    font-size: 0.8125em;
    font-weight: 500;
    --_tone: var(--_muted);
  }
  .notice {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 10px;
    padding: 10px 12px;
    color: var(--_text);
    font-size: 0.9375em;
    font-weight: 400;
  }
  .notice > .row {
    margin-inline-start: auto;
  }
  .notice > .row > * {
    flex: auto;
  }
  .notice > .icon {
    color: var(--_tone);
  }
  .notice > .grow {
    flex-basis: 10em;
  }
  .success {
    --_tone: var(--_accent);
  }
  .warning {
    --_tone: var(--_warning);
  }
  .danger {
    --_tone: var(--_danger);
  }
  .loading,
  .empty {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    padding: 24px 16px;
    color: var(--_muted);
  }
  .empty {
    flex-direction: column;
    text-align: center;
  }
  .empty > .icon {
    font-size: 1.75em;
    stroke-width: 1.4;
  }
  .spinner {
    flex: none;
    width: 1.1em;
    height: 1.1em;
    border: 2px solid;
    border-right-color: transparent;
    border-radius: 50%;
  }
  @media (prefers-reduced-motion: no-preference) {
    .spinner {
      animation: spin 0.9s linear infinite;
    }
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  @media (forced-colors: active) {
    select.input:not([multiple]) {
      appearance: auto;
    }
    .chip:has(:checked),
    :is(.button, .chip)[aria-pressed='true'] {
      border: 3px solid Highlight;
    }
  }
`;
