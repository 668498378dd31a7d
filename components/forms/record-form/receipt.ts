import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Entity, Farm, OutboxEntry, Subscription } from '../../../core/index.js';
import { logged } from '../../../core/model/logger.js';
import { BackupButton } from '../../base/backup-button.js';
import { icon, linkIcon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { isLocal, savedHere } from '../../base/only-copy.js';
import { notice } from '../../base/states.js';
import { shrinkRefused, tooLarge } from '../../controls/photos/too-large.js';

/** Follows the records of one save until the farm has them. */
export class Receipt {
  /** What is still in the outbox, the worst first. */
  private unsent?: OutboxEntry[];
  private url?: string;
  private isGone = false;
  private readonly watch: Subscription;
  private readonly backup: BackupButton;

  constructor(
    private readonly farm: Farm,
    readonly entity: Entity,
    others: readonly Entity[],
    onChange: () => void,
  ) {
    this.backup = new BackupButton(onChange);
    const ids = new Set(others.map(({ id }) => id));
    let turn = 0;
    this.watch = farm.outbox.watch().subscribe(async (entries) => {
      const mine = ++turn;
      const now = await farm
        .entity(entity.type.split('--')[0] ?? '')
        .get(entity.id)
        .catch(logged('Reading a saved record'));
      if (mine !== turn) return;
      const unsent = entries.filter(({ id }) => ids.has(id));
      this.unsent = unsent.sort((a, b) => +(a.state === 'waiting') - +(b.state === 'waiting'));
      this.url = now && farm.urlOf(now);
      this.isGone = !now;
      onChange();
    });
  }

  /** The farm named fields of the record that it refused, so the form is the place to put them right. */
  get isRefused(): boolean {
    return !!this.unsent?.some(
      ({ id, error }) => id === this.entity.id && error?.issues?.length && error.code !== 'field-removed',
    );
  }

  close(): void {
    this.watch.unsubscribe();
  }

  render(actions: { fix(): void; next?: unknown }): TemplateResult | '' {
    const { farm, unsent, url } = this;
    const [worst] = unsent ?? [];
    if (this.isGone) return '';
    if (isLocal(farm))
      return html`${notice(...savedHere(farm), [this.backup.render(farm, 'quiet'), actions.next])}${this.backup.renderError()}`;
    if (worst?.state === 'failed') {
      const { name } = worst;
      const reason = errorText(worst.error ?? worst.files.find(({ error }) => error)?.error);
      const retry = () => farm.outbox.retry(worst.id);
      const photos = tooLarge(worst);
      const shrink = () => shrinkRefused(farm, worst, photos).catch(logged('Shrinking a refused photo'));
      return notice(
        'danger',
        html`${msg(str`“${name}” is saved on this device, but the farm refused it.`)} ${reason}`,
        html`<button type="button" class="button" ?hidden=${worst.id !== this.entity.id} @click=${actions.fix}>
            ${msg('Edit')}
          </button>
          <button type="button" class="button" ?hidden=${!photos.length} @click=${shrink}>${msg('Shrink')}</button>
          <button type="button" class="button" @click=${retry}>${msg('Try again')}</button>`,
      );
    }
    if (worst?.state === 'conflict') {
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
    const arrived = unsent && !worst;
    return notice(
      arrived ? 'success' : 'info',
      arrived ? msg('Saved on the farm.') : waiting,
      html`${link}${actions.next}`,
    );
  }
}
