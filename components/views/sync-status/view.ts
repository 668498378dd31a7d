import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Farm, OutboxEntry, Subscription } from '../../../core/index.js';
import { download } from '../../base/download.js';
import { Editor } from '../editor.js';
import { exportIcon, icon, syncIcon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { findRecord } from '../../base/records.js';
import { secondTapGuard } from '../../base/second-tap.js';
import { notice } from '../../base/states.js';
import { clearedNotice, privateWindowNotice } from '../../base/storage-notices.js';
import { View } from '../../base/view.js';
import { shrinkRefused, tooLarge } from '../../controls/photos/too-large.js';
import { BugReport } from './bug-report.js';
import { Choices, type ShownEntry } from './choices.js';
import { renderEntry } from './entry.js';
import { fileButton } from './file-button.js';
import { renderHistory } from './history.js';
import type { SyncStatusHost } from './host.js';
import { renderLosses } from './losses.js';
import { summarize, summaryButton } from './summary.js';

export { styles } from './sync-status.styles.js';

const PAGE = 20;
/** Stands for an entry's id while the user is asked about all that the farm has lost. */
const ALL_LOSSES = 'losses';

interface State {
  entries: readonly OutboxEntry[];
  shown: number;
  confirming?: string;
  error?: unknown;
  imported?: number;
}

class SyncView extends View<SyncStatusHost, State> {
  protected state: State = { entries: [], shown: PAGE };
  private readonly editor = new Editor(this.host);
  private readonly bugReport: BugReport;
  private readonly choices: Choices;
  private readonly secondTap = secondTapGuard();
  private readonly watching: Subscription;

  constructor(
    host: SyncStatusHost,
    private readonly farm: Farm,
  ) {
    super(host);
    this.bugReport = new BugReport(host, farm);
    this.choices = new Choices(farm, (entries = this.state.entries) => this.set({ entries }));
    this.watching = farm.outbox.watch().subscribe({
      next: (entries) => this.set({ entries }),
      error: (error) => this.set({ error }),
    });
  }

  close(): void {
    this.watching.unsubscribe();
  }

  private async attempt(action: () => Promise<unknown>): Promise<void> {
    this.set({ error: undefined, imported: undefined, confirming: undefined });
    await action().catch((error: unknown) => this.set({ error }));
  }

  /** For an action whose button goes away, so that the keyboard keeps a place. */
  private settle(action: () => Promise<unknown>): void {
    this.find('.summary')?.focus({ preventScroll: true });
    void this.attempt(action);
  }

  private readonly exportWork = () => this.attempt(() => this.farm.outbox.export().then(download));

  private readonly importWork = (file: File) => this.attempt(async () => this.set(await this.farm.outbox.import(file)));

  private readonly renderEntry = (shown: ShownEntry): TemplateResult => {
    const [{ farm, choices }, { entry }] = [this, shown];
    const { id } = entry;
    return renderEntry(shown, {
      farm,
      confirming: this.state.confirming === id,
      edit: async () => {
        const record = entry.parent ? await farm.log.get(entry.parent) : await findRecord(farm, entry);
        if (record) this.editor.open(record);
      },
      retry: () => this.settle(() => farm.outbox.retry(id).then(() => farm.sync())),
      shrink: () => this.settle(() => shrinkRefused(farm, entry, tooLarge(entry)).then(() => farm.sync())),
      discard: () => this.settle(() => farm.outbox.discard(id)),
      keep: (conflict, side, value) => void choices.keep(id, conflict, side, value),
      undo: (settled) => void choices.undo(id, settled),
      confirm: (asking) => {
        this.set({ confirming: asking ? id : undefined });
        this.focus(asking ? '#cancel' : `[data-id="${CSS.escape(id)}"] .discard`);
      },
    });
  };

  private renderLosses(): unknown {
    const { farm } = this;
    const forEach = async (ids: string[], call: (id: string) => Promise<void>) => {
      for (const id of ids) await call(id);
    };
    return renderLosses(this.state.entries, {
      confirming: this.state.confirming === ALL_LOSSES,
      send: (ids) => this.settle(() => forEach(ids, farm.outbox.retry).then(() => farm.sync())),
      letGo: (ids) => this.settle(() => forEach(ids, farm.outbox.discard)),
      confirm: (asking) => {
        this.set({ confirming: asking ? ALL_LOSSES : undefined });
        this.focus(asking ? '#cancel' : '#let-go');
      },
    });
  }

  private renderDetails(): TemplateResult {
    const { entries, shown, error, imported } = this.state;
    const listed = this.choices.arrange(entries);
    const { status } = this.farm;
    const reason = status.online && status.auth !== 'expired' && status.error;
    return html`<div id="details" part="details">
      ${privateWindowNotice(this.farm)} ${reason ? notice('warning', errorText(reason)) : ''}
      <ul ?hidden=${!listed.length}>
        ${repeat(listed.slice(0, shown), ({ entry }) => entry.id, this.renderEntry)}
      </ul>
      ${
        listed.length > shown
          ? html`<button type="button" class="button more" @click=${() => this.set({ shown: shown + PAGE * 5 })}>
              ${msg('Show more')}
            </button>`
          : ''
      }
      ${renderHistory(this.farm)}
      <div class="transfer field">
        ${error ? notice('danger', errorText(error)) : ''}
        ${imported === undefined ? '' : notice('success', msg(str`Records imported: ${imported}`))}
        <p class="hint">${msg('Unsent work can be kept as a file, and brought to another device.')}</p>
        <div class="row">
          <button type="button" class="button" ?disabled=${!entries.length} @click=${this.exportWork}>
            ${icon(exportIcon)}${msg('Export')}
          </button>
          ${fileButton(msg('Import'), this.importWork)}
        </div>
        ${this.bugReport.render()}
      </div>
    </div>`;
  }

  render(): TemplateResult {
    const { status } = this.farm;
    const { syncing, progress } = status;
    const { open } = this.host;
    const summary = summarize(status);
    if (!open) this.choices.forget();
    return html`<div class="card" part="card" @click=${this.secondTap}>
        <div class="bar">
          ${summaryButton(this.host, summary)}
          <button
            type="button"
            class="button quiet square ${syncing ? 'turning' : ''}"
            aria-label=${msg('Sync now')}
            title=${msg('Sync now')}
            @click=${() => this.farm.sync().catch((error: unknown) => this.set({ error }))}
          >
            ${icon(syncIcon)}
          </button>
          ${
            syncing && progress?.total
              ? html`<progress
                  part="progress"
                  aria-label=${msg('Syncing…')}
                  max=${progress.total}
                  value=${progress.done}
                ></progress>`
              : ''
          }
        </div>
        <span class="sr-only" role="status">${summary.title}</span>
        ${clearedNotice(this.farm)} ${this.renderLosses()} ${open ? this.renderDetails() : ''}
      </div>
      ${this.editor.render()}`;
  }
}

export { SyncView as ElementView };
