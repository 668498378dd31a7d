import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { SparedRecord } from '../../../../core/index.js';
import { figure } from '../../../base/amounts.js';
import { fullTime } from '../../../base/dates.js';
import { notice } from '../../../base/states.js';

const MOST_NAMED = 20;

/** The logs of one import mostly share a name, so each has its time beside it. */
const line = ({ name, timestamp }: SparedRecord) =>
  html`<li>${[name || msg('Unnamed'), timestamp && fullTime(Date.parse(timestamp))].filter(Boolean).join(' · ')}</li>`;

/** Names the records that an import or its undo has left as they are. */
export function renderSpared(why: string, records: readonly SparedRecord[]): unknown {
  if (!records.length) return '';
  const rest = records.length - MOST_NAMED;
  return notice(
    'warning',
    html`<strong>${why}</strong>
      <ul class="spared">
        ${records.slice(0, MOST_NAMED).map(line)}
        ${rest > 0 ? html`<li>${msg(str`and ${figure(rest)} more`)}</li>` : ''}
      </ul>`,
  );
}
