import { msg } from '@lit/localize';
import { html } from 'lit';
import type { SyncState } from '../../core/index.js';
import { alertIcon, clockIcon, icon } from '../base/icons.js';

/** Nothing for a record that the farm has: that is the usual case, and needs no word. */
export function syncBadge(state: SyncState | undefined): unknown {
  if (!state) return '';
  const [tone, path, text] = {
    waiting: ['', clockIcon, msg('Waiting')],
    failed: ['danger', alertIcon, msg('Not sent')],
    conflict: ['warning', alertIcon, msg('Conflict')],
  }[state];
  return html`<span class="badge ${tone}" part="badge">${icon(path ?? '')}${text}</span>`;
}
