import { html, type TemplateResult } from 'lit';
import { icon } from '../../components/base/icons.js';

export const chip = (label: string, path: string, pressed: boolean, toggle: () => unknown): TemplateResult =>
  html`<button type="button" class="chip" aria-pressed=${pressed} @click=${toggle}>
    ${icon(path)}<span>${label}</span>
  </button>`;
