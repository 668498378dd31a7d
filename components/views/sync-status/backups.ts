// The element's view of a farm with no server, which has backups where another has a sync.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Farm, LocalFarm, RestoreReport } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { awaited } from '../../base/awaited.js';
import { BackupButton } from '../../base/backup-button.js';
import { button } from '../../base/buttons.js';
import { timeOrDay } from '../../base/dates.js';
import { alertIcon, deviceIcon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { backupReminder } from '../../base/only-copy.js';
import { loading, notice } from '../../base/states.js';
import { clearedNotice, privateWindowNotice } from '../../base/storage-notices.js';
import { View } from '../../base/view.js';
import { fileButton } from './file-button.js';
import type { SyncStatusHost } from './host.js';
import { summaryButton, type Summary } from './summary.js';

export { styles } from './sync-status.styles.js';

interface State {
  isBusy?: boolean;
  isConfirming?: boolean;
  restored?: RestoreReport;
  error?: unknown;
  /** What the browser said when the user asked it to keep the records. */
  granted?: boolean;
}

function summarize(farm: Farm): Summary {
  const { last, lackingSince } = farm.status.backup ?? {};
  const isDue = !!backupReminder(farm);
  return {
    tone: isDue ? 'warning' : last && !lackingSince ? 'success' : '',
    icon: isDue ? alertIcon : deviceIcon,
    title: msg('Only on this device'),
    detail: last ? msg(str`Last backup: ${timeOrDay(last)}`) : msg('No backup yet'),
  };
}

function restoredText({ added, updated, newerHere }: RestoreReport): string {
  const kept = newerHere ? msg(str`Records that keep a later edit from this device: ${newerHere}.`) : '';
  const taken =
    added + updated
      ? msg(str`Restored. Records added: ${added}. Records updated: ${updated}.`)
      : msg('The backup holds nothing that this device lacks.');
  return `${taken} ${kept}`;
}

class BackupsView extends View<SyncStatusHost, State> {
  protected state: State = {};
  private readonly backup = new BackupButton(() => this.host.requestUpdate());
  private readonly farm: LocalFarm;

  constructor(host: SyncStatusHost, farm: Farm) {
    super(host);
    this.farm = farm as LocalFarm;
  }

  close(): void {}

  private async attempt(action: () => Promise<RestoreReport | void>): Promise<void> {
    this.set({ isBusy: true, isConfirming: false, restored: undefined, error: undefined });
    await action().then(
      (restored) => this.set({ restored: restored ?? undefined }),
      (error: unknown) => this.set({ error }),
    );
    this.set({ isBusy: false });
  }

  private confirm(isConfirming: boolean): void {
    this.set({ isConfirming });
    this.focus(isConfirming ? '#cancel' : '#erase');
  }

  private readonly erase = (): void => {
    this.find('.summary')?.focus({ preventScroll: true });
    void this.attempt(() => this.farm.erase());
  };

  private readonly askToKeep = async (): Promise<void> =>
    this.set({ granted: !!(await navigator.storage?.persist().catch(logged('Asking for lasting storage'))) });

  private renderPersistence(): unknown {
    const { farm, state } = this;
    // An extension's storage is never cleared for want of space, whatever the browser answers here.
    const isKept = async () => /-extension:$/.test(location.protocol) || !!(await navigator.storage?.persisted());
    return awaited([farm, state.granted, farm.status.lastSync], isKept, (kept) => {
      if (kept !== false) return '';
      const risk = msg('The browser may delete them when it is short of space, or after some days without a visit.');
      return state.granted === false
        ? notice(
            'info',
            `${risk} ${msg('It has declined to keep them. Installing or bookmarking this page may help.')}`,
          )
        : notice('info', risk, button(msg('Ask it to keep them'), this.askToKeep));
    });
  }

  private renderErasing(): TemplateResult {
    if (!this.state.isConfirming)
      return html`<button id="erase" type="button" class="button quiet danger erase" @click=${() => this.confirm(true)}>
        ${msg('Delete all records…')}
      </button>`;
    return notice(
      'warning',
      msg('Delete every record, photo and draft that is kept on this device? Only a backup can bring them back.'),
      html`${button(msg('Delete everything'), this.erase, 'danger')}
        <button id="cancel" type="button" class="button" @click=${() => this.confirm(false)}>${msg('Cancel')}</button>`,
    );
  }

  private renderDetails(): TemplateResult {
    const { farm } = this;
    const { isBusy, restored, error } = this.state;
    return html`<div id="details" part="details">
      <div class="transfer stack">
        <p>
          ${msg('This browser holds the only copy of your records. If the device is lost or the browser’s data is cleared, they are gone. Keep a backup somewhere else.')}
        </p>
        ${privateWindowNotice(farm) || this.renderPersistence()}
        <div class="row">
          ${this.backup.render(farm, 'primary')}
          ${fileButton(msg('Restore'), (file) => this.attempt(() => farm.restore(file)))}
        </div>
        ${isBusy ? loading() : ''} ${error ? notice('danger', errorText(error)) : ''}
        ${restored ? notice('success', restoredText(restored)) : ''} ${farm.status.backup ? this.renderErasing() : ''}
      </div>
    </div>`;
  }

  render(): TemplateResult {
    const { farm, host } = this;
    const reminder = backupReminder(farm);
    return html`<div class="card" part="card">
      <div class="bar">${summaryButton(host, summarize(farm))}</div>
      ${clearedNotice(farm)} ${reminder && notice('warning', reminder, !host.open && this.backup.render(farm))}
      ${this.backup.renderError()} ${host.open ? this.renderDetails() : ''}
    </div>`;
  }
}

export { BackupsView as ElementView };
