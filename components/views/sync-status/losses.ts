import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { Loss, OutboxEntry } from '../../../core/index.js';
import { getLocale } from '../../base/locale.js';
import { notice } from '../../base/states.js';

export interface LossActions {
  /** The user has pressed "Let it all go", and not yet confirmed it. */
  readonly confirming: boolean;
  confirm(asking: boolean): void;
  send(ids: string[]): void;
  letGo(ids: string[]): void;
}

/** What one entry says of itself. The notice above the list gives the cause. */
export function lossLines({ whole, edited, missingFiles }: Loss): string[] {
  return [
    whole ? msg('The farm has lost this record.') : msg('The farm has lost changes to this record.'),
    ...(edited ? [msg('It also has changes that were never sent.')] : []),
    ...(missingFiles ? [msg(str`Files that are not on this device, and cannot be sent again: ${missingFiles}`)] : []),
  ];
}

/** One choice for all that a farm has lost in a restore. Work that was never sent is let go only one record at a time. */
export function renderLosses(
  entries: readonly OutboxEntry[],
  { confirming, confirm, send, letGo }: LossActions,
): unknown {
  const lost = entries.filter(({ loss }) => loss);
  if (!lost.length) return '';
  const unedited = lost.filter(({ loss }) => !loss?.edited).map(({ id }) => id);
  const count = lost.length.toLocaleString(getLocale());
  if (confirming) {
    return notice(
      'warning',
      msg('Let go of what the farm has lost? This device may have the only copy, and this cannot be undone.'),
      html`<button type="button" class="button primary danger" @click=${() => letGo(unedited)}>
          ${msg('Yes, let it go')}
        </button>
        <button type="button" class="button" id="cancel" @click=${() => confirm(false)}>${msg('Cancel')}</button>`,
    );
  }
  return notice(
    'warning',
    html`<strong>${msg('The farm has gone back to an earlier state, as it does when a backup is restored.')}</strong>
      ${msg(str`This device has kept what the farm lost. Records: ${count}`)}`,
    html`<button type="button" class="button primary" @click=${() => send(lost.map(({ id }) => id))}>
        ${msg('Send all again')}
      </button>
      <button type="button" class="button" id="let-go" ?disabled=${!unedited.length} @click=${() => confirm(true)}>
        ${msg('Let it all go')}
      </button>`,
  );
}
