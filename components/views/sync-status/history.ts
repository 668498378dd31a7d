import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Farm, SentEntry } from '../../../core/index.js';
import { awaited } from '../../base/awaited.js';
import { fullTime } from '../../base/dates.js';
import { chevronIcon, icon, linkIcon } from '../../base/icons.js';
import { typeLabel } from '../../base/records.js';

function renderSent(farm: Farm, { name, type, action, at, url }: SentEntry) {
  const done = { created: msg('Added'), changed: msg('Edited'), deleted: msg('Deleted') }[action];
  const text = html`<span class="grow"
    >${name || typeLabel(farm, type)} <span class="hint">${done} · ${fullTime(at)}</span></span
  >`;
  return html`<li>
    ${url ? html`<a href=${url} target="_blank" rel="noopener">${text}${icon(linkIcon)}</a>` : html`<div>${text}</div>`}
  </li>`;
}

/** What this device has sent lately. */
export const renderHistory = (farm: Farm): unknown =>
  awaited(
    [farm, farm.status.syncing, farm.status.lastSync],
    () => farm.outbox.history(),
    (entries) =>
      entries?.length
        ? html`<details class="history" part="history">
            <summary>${icon(chevronIcon)}${msg('Sent lately')}</summary>
            <ul>
              ${entries.map((entry) => renderSent(farm, entry))}
            </ul>
          </details>`
        : '',
  );
