import { html, type TemplateResult } from 'lit';
import { icon } from './icons.js';

export const button = (label: unknown, action: () => unknown, look = '', path?: string): TemplateResult =>
  html`<button type="button" class="button ${look}" @click=${action}>${path && icon(path)}${label}</button>`;

export const iconButton = (
  label: string,
  path: string,
  action: () => unknown,
  { look = 'quiet', disabled = false } = {},
): TemplateResult =>
  html`<button
    type="button"
    class="button square ${look}"
    title=${label}
    aria-label=${label}
    ?disabled=${disabled}
    @click=${action}
  >
    ${icon(path)}
  </button>`;
