import { html, type TemplateResult } from 'lit';
import { icon } from '../../components/base/icons.js';

export const button = (label: unknown, action: () => unknown, look = '', path?: string): TemplateResult =>
  html`<button type="button" class="button ${look}" @click=${action}>${path && icon(path)}${label}</button>`;

export const iconButton = (label: string, path: string, action: () => unknown): TemplateResult =>
  html`<button type="button" class="button quiet square" title=${label} aria-label=${label} @click=${action}>
    ${icon(path)}
  </button>`;
