import { css } from 'lit';

/**
 * Each public `--farm-*` token is read once, into a private one. `light-dark()` follows the page's `color-scheme`
 * rather than the system's, so a light-only site stays light.
 *
 * An important `:host` rule beats any rule of the page, even `* { … !important }`. That shields the text, and leaves
 * the page its font and the element's box.
 */
export const theme = css`
  :host {
    --_accent: var(--farm-accent, light-dark(#24753f, #6fcf8e));
    --_on-accent: var(--farm-on-accent, light-dark(#fff, #0c2414));
    --_text: var(--farm-text, light-dark(#1b221d, #e9eeea));
    --_muted: var(--farm-muted, light-dark(#566159, #a6b1a9));
    --_surface: var(--farm-surface, light-dark(#fff, #1b201d));
    --_border: var(--farm-border, light-dark(#869189, #707c74));
    --_danger: var(--farm-danger, light-dark(#b3261e, #ff9d94));
    --_warning: var(--farm-warning, light-dark(#855400, #f0c05e));
    --_radius: var(--farm-radius, 8px);
    --_gap: var(--farm-gap, 16px);
    --_line: color-mix(in srgb, var(--_text) 13%, var(--_surface));
    --_fill: color-mix(in srgb, var(--_text) 5%, var(--_surface));
    --_tint: color-mix(in srgb, var(--_accent) 11%, var(--_surface));
    --_shadow: 0 8px 24px #0003;
    display: block;
    min-width: 0;
    color-scheme: var(--farm-color-scheme);
    accent-color: var(--_accent) !important;
    color: var(--_text) !important;
    caret-color: auto !important;
    cursor: auto !important;
    font-family: var(--farm-font-family);
    font-size: var(--farm-font-size, medium) !important;
    font-style: normal !important;
    font-variant: normal !important;
    font-weight: 400 !important;
    letter-spacing: normal !important;
    line-height: 1.4 !important;
    overflow-wrap: break-word !important;
    text-align: start !important;
    text-decoration: none !important;
    text-indent: 0 !important;
    text-shadow: none !important;
    text-transform: none !important;
    white-space: normal !important;
    word-break: normal !important;
    word-spacing: normal !important;
    -webkit-text-fill-color: initial !important;
    -webkit-tap-highlight-color: transparent;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  ul,
  fieldset,
  legend {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
    list-style: none;
  }
  h2,
  h3 {
    font-size: 1.15em;
    font-weight: 600;
  }
  h3,
  strong {
    font-size: 1em;
    font-weight: 600;
  }
  a {
    color: var(--_accent);
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  .card {
    padding: var(--_gap);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 1.5);
    background: var(--_surface);
  }
  .stack,
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_gap);
  }
  .field {
    gap: 6px;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .sr-only {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  .icon {
    flex: none;
    width: 1.25em;
    height: 1.25em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.9;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;
