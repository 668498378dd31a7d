import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { button } from './buttons.js';

/** What the first screen of the app and of the extension offers beside a connection to farmOS. */
export const noServerCard = (choose: () => unknown, hasRecords = false): TemplateResult =>
  html`<div class="card stack">
    <h2>${msg('Start with no server')}</h2>
    <p class="hint">
      ${msg('You need no account. This device holds the only copy, and you can move it to farmOS later.')}
    </p>
    <div>
      ${button(hasRecords ? msg('Open the records on this device') : msg('Keep records on this device'), choose)}
    </div>
  </div>`;
