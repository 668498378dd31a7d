import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { FarmStatus } from '../../../core/index.js';
import { timeOrDay } from '../../base/dates.js';
import { alertIcon, checkIcon, chevronIcon, clockIcon, cloudIcon, icon, offlineIcon } from '../../base/icons.js';
import { getLocale } from '../../base/locale.js';
import type { SyncStatusHost } from './host.js';

export interface Summary {
  readonly tone: '' | 'success' | 'warning' | 'danger';
  readonly icon: string;
  /** What a screen reader hears, so it does not change with each round of syncing. */
  readonly title: string;
  readonly detail: string;
}

function activity({ progress }: FarmStatus): string {
  const step = {
    push: msg('Sending…'),
    schemas: msg('Getting forms…'),
    assets: msg('Getting assets…'),
    logs: msg('Getting logs…'),
    details: msg('Getting details…'),
  };
  if (!progress) return msg('Syncing…');
  const counts = [progress.done, progress.total].flatMap((count) => count?.toLocaleString(getLocale()) ?? []);
  return `${step[progress.step]} ${progress.done ? counts.join('/') : ''}`;
}

function circumstance(status: FarmStatus): string {
  if (status.auth === 'expired') return msg('Sign in again to sync');
  if (!status.online) return status.waiting ? msg('Offline. Saved on this device.') : msg('Offline');
  if (status.syncing) return activity(status);
  if (status.error) return msg('The last sync did not finish');
  return status.lastSync ? msg(str`Synced: ${timeOrDay(status.lastSync)}`) : msg('Not synced yet');
}

export function summarize(status: FarmStatus): Summary {
  const { waiting, failed, online, error, lastSync } = status;
  const stuck = failed + status.conflicts;
  const detail = circumstance(status);
  const waits = waiting ? msg(str`${waiting} waiting`) : '';
  if (stuck) {
    const title = [msg(str`${stuck} to fix`), waits].filter(Boolean).join(', ');
    return { tone: failed ? 'danger' : 'warning', icon: alertIcon, title, detail };
  }
  const title = waits || (lastSync ? msg('Everything is sent') : msg('Nothing to send'));
  if (!online) return { tone: '', icon: offlineIcon, title, detail };
  if (error || status.auth === 'expired') return { tone: 'warning', icon: alertIcon, title, detail };
  if (waiting) return { tone: '', icon: clockIcon, title, detail };
  return lastSync ? { tone: 'success', icon: checkIcon, title, detail } : { tone: '', icon: cloudIcon, title, detail };
}

/** Sums up, and opens the details. */
export const summaryButton = (host: SyncStatusHost, summary: Summary): TemplateResult =>
  html`<button
    type="button"
    class="summary grow"
    part="summary"
    aria-expanded=${host.open}
    aria-controls=${host.open ? 'details' : nothing}
    @click=${() => (host.open = !host.open)}
  >
    <span class="mark ${summary.tone}">${icon(summary.icon)}</span>
    <span class="grow"><strong>${summary.title}</strong> <span class="hint">${summary.detail}</span></span>
    ${icon(chevronIcon)}
  </button>`;
