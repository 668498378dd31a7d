import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Entity, Farm } from '../../../core/index.js';
import { checkIcon, fileIcon, offlineIcon, searchIcon } from '../../base/icons.js';
import { errorText, getLocale } from '../../base/locale.js';
import { typeLabel, wordsOf } from '../../base/records.js';
import { empty, loading, notice } from '../../base/states.js';
import { View } from '../../base/view.js';
import { ExportButton } from '../export-button.js';
import { Deleting } from './deleting.js';
import type { LogListHost } from './host.js';
import { LogDialog } from './log-dialog.js';
import { RowWindow } from './row-window.js';
import { renderRow } from './row.js';
import { isTaskStatus } from './selection.js';
import { LogSource } from './source.js';
import { renderToolbar, type Narrowing } from './toolbar.js';

export { styles } from './log-list.styles.js';

const MINUTE = 60_000;

interface State extends Narrowing {
  error?: unknown;
  pulling?: boolean;
  /** Stands for the last save in the dialog, which may have changed a quantity and not its log. */
  lastEdit?: object;
}

class LogListView extends View<LogListHost, State> {
  protected state: State = { expanded: false, type: '', asset: [] };
  private readonly dialog: LogDialog;
  private readonly deleting: Deleting;
  private readonly exporting = new ExportButton(
    this.host,
    () => import('./log-csv.js'),
    async ({ logsAsCsv }) => logsAsCsv(this.farm, await this.source.all()),
  );
  private readonly window = new RowWindow(this.host);
  private readonly source: LogSource;
  /** Tasks turn late, and today turns into yesterday, while the list is open. */
  private readonly ticker = setInterval(() => this.host.requestUpdate(), MINUTE);

  constructor(
    host: LogListHost,
    private readonly farm: Farm,
  ) {
    super(host);
    this.source = new LogSource(host, farm);
    this.deleting = new Deleting(host, farm);
    this.dialog = new LogDialog(host, farm, {
      remove: (log) => void this.deleting.start(log),
      saved: () => this.set({ lastEdit: {} }),
    });
  }

  close(): void {
    this.deleting.close();
    this.source.close();
    this.window.close();
    clearInterval(this.ticker);
  }

  updated(): void {
    this.window.updated();
    this.deleting.updated();
  }

  private readonly toggle = async (log: Entity): Promise<void> => {
    try {
      const entity = await this.source.toggleDone(log);
      this.set({ error: undefined });
      this.fire('farm-saved', { entity });
    } catch (error) {
      this.set({ error });
    }
  };

  private readonly pullOlder = async (): Promise<void> => {
    if (this.state.pulling) return;
    this.set({ pulling: true, error: undefined });
    await this.source.pullOlder().catch((error: unknown) => this.set({ error }));
    this.set({ pulling: false });
  };

  private readonly clearFilters = (): void => {
    Object.assign(this.host, { search: '', status: '', from: '', to: '' });
    this.set({ type: '', asset: [] });
    this.focus('[type=search]');
  };

  private renderEmpty(): TemplateResult {
    const { lastSync, syncing, online } = this.farm.status;
    const { status, search, from, to, hideFilters } = this.host;
    const { logs, complete } = this.source.feed;
    if (!logs || !complete || (!lastSync && syncing)) return loading();
    if (!logs.length && !lastSync && this.farm.can.sync) {
      const detail = msg('Connect once to bring the farm’s records to this device.');
      return empty(online ? fileIcon : offlineIcon, msg('No logs on this device yet'), detail);
    }
    const narrowed = search || from || to || this.state.type || this.state.asset.length;
    if (!narrowed && status === 'late') return empty(checkIcon, msg('Nothing is late'));
    if (!narrowed && isTaskStatus(status)) return empty(checkIcon, msg('Nothing is planned'));
    if (!narrowed && !status) return empty(fileIcon, msg('No recent logs'));
    const clear = html`<button type="button" class="button" @click=${this.clearFilters}>
      ${msg('Clear filters')}
    </button>`;
    return empty(searchIcon, msg('No logs match'), hideFilters ? '' : clear);
  }

  private renderRows(now: number): TemplateResult {
    const { farm, toggle } = this;
    const { open } = this.dialog;
    const { rows, marked, feed } = this.source;
    // To a screen reader, -1 is a size that is not known yet.
    const total = feed.complete ? rows.length : -1;
    const shared = [
      total,
      Math.floor(now / MINUTE),
      farm.status.lastSync,
      this.state.lastEdit,
      getLocale(),
      msg('Late'),
    ];
    const row = (log: Entity, at: number) =>
      guard([log, at, marked.has(log.id), ...shared], () =>
        renderRow(log, at, { farm, marked, open, toggle, now, total }),
      );
    return html`<div role="list" aria-label=${msg('Logs')}>${this.window.render(rows, row)}</div>`;
  }

  private renderEnd(): unknown {
    const { feed, rows, hasNoOlder } = this.source;
    const { online, auth, lastSync } = this.farm.status;
    if (!feed.complete) return rows.length ? html`<p class="loading"><span class="spinner"></span></p>` : '';
    if (!feed.logs || !lastSync || !this.farm.can.sync || isTaskStatus(this.host.status)) return '';
    if (hasNoOlder) return html`<p class="hint" role="status">${msg('The farm has no older logs.')}</p>`;
    if (!online || auth === 'expired') return html`<p class="hint">${msg('Older logs need a connection.')}</p>`;
    return html`<button type="button" class="button quiet" @click=${this.pullOlder}>
      ${this.state.pulling ? html`<span class="spinner"></span>` : ''}${msg('Look for older logs')}
    </button>`;
  }

  render(): TemplateResult {
    const { farm, host: list, source, state } = this;
    // Rounded up, so that a task saved for "now" is late at once, and the selection is redone only once a minute.
    const now = Math.ceil(Date.now() / MINUTE) * MINUTE - 1;
    source.refresh({ type: state.type, assetId: state.asset[0]?.id }, now, this.window.nearEnd);
    const { rows, counts, feed } = source;
    const scoped = wordsOf(list.type);
    const types = farm.schema
      .list('log')
      .filter(({ type, bundle }) => !scoped.length || scoped.includes(type) || scoped.includes(bundle))
      .map(({ type }) => ({ type, label: typeLabel(farm, type) }))
      .sort((a, b) => a.label.localeCompare(b.label, getLocale()));
    const error = feed.error ?? state.error;
    return html`<div class="layout">
        ${list.hideFilters ? '' : renderToolbar({ ...state, list, types, counts, narrow: (change) => this.set(change) })}
        ${error ? notice('danger', errorText(error)) : ''}
        ${feed.error ? '' : html`<div class="card" part="list">${rows.length ? this.renderRows(now) : this.renderEmpty()}</div>`}
        <span class="sr-only" role="status">${feed.complete ? msg(str`Logs listed: ${rows.length}`) : ''}</span>
        <div class="older row">
          ${this.renderEnd()}${rows.length && !list.hideFilters ? this.exporting.render() : ''}
        </div>
        ${this.deleting.render()}
      </div>
      ${this.dialog.render(rows)}`;
  }
}

export { LogListView as ElementView };
