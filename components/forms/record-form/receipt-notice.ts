import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { logged } from '../../../core/model/index.js';
import { icon, linkIcon } from '../../base/icons.js';
import { canBackUp, savedHere } from '../../base/only-copy.js';
import type { Receipt } from '../../base/receipt.js';
import { notice } from '../../base/states.js';
import { shrinkRefused, tooLarge } from '../../controls/photos/too-large.js';

/** What became of a save, as a notice below its form. */
export function receiptNotice(receipt: Receipt, actions: { fix(): void; next?: unknown }): TemplateResult | '' {
  const { farm, outcome, worst, reason, url, backup } = receipt;
  if (receipt.current === null) return '';
  if (canBackUp(farm))
    return html`${notice(...savedHere(farm), [backup.render(farm, 'quiet'), actions.next])}${backup.renderError()}`;
  if (worst?.state === 'failed') {
    const { name } = worst;
    const retry = () => farm.outbox.retry(worst.id);
    const photos = tooLarge(worst);
    const shrink = () => shrinkRefused(farm, worst, photos).catch(logged('Shrinking a refused photo'));
    return notice(
      'danger',
      html`${msg(str`“${name}” is saved on this device, but the farm refused it.`)} ${reason}`,
      html`<button type="button" class="button" ?hidden=${worst.id !== receipt.entity.id} @click=${actions.fix}>
          ${msg('Edit')}
        </button>
        <button type="button" class="button" ?hidden=${!photos.length} @click=${shrink}>${msg('Shrink')}</button>
        <button type="button" class="button" @click=${retry}>${msg('Try again')}</button>`,
    );
  }
  if (outcome === 'conflict') {
    return notice('warning', msg('Saved on this device. It was changed on the farm too: choose in the sync status.'));
  }
  const { online, auth, syncing } = farm.status;
  const waiting = !online
    ? msg('Saved on this device. It will be sent when you are back online.')
    : auth === 'expired'
      ? msg('Saved on this device. It will be sent once you sign in again.')
      : syncing
        ? msg('Saved on this device. Sending…')
        : msg('Saved on this device. Not on the farm yet.');
  const link =
    url &&
    html`<a class="open" href=${url} target="_blank" rel="noopener">${msg('Open in farmOS')}${icon(linkIcon)}</a>`;
  const arrived = outcome === 'sent';
  return notice(
    arrived ? 'success' : 'info',
    arrived ? msg('Saved on the farm.') : waiting,
    html`${link}${actions.next}`,
  );
}
