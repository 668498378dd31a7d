import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Entity, Farm, Subscription } from '../../core/index.js';
import { Editor } from '../base/editor.js';
import { checkIcon, fileIcon, offlineIcon, searchIcon } from '../base/icons.js';
import { errorText, getLocale } from '../base/locale.js';
import { nameOf, tagsOf, typeLabel, wordsOf } from '../base/records.js';
import { empty, loading, notice } from '../base/states.js';
import { View } from '../base/view.js';
import type { FarmLogList } from './log-list.js';
import { renderRow } from './row.js';
import { RowWindow } from './row-window.js';
import { daySpan, fold, selectLogs, timeOf, type Criteria } from './selection.js';
import { renderToolbar, type Narrowing } from './toolbar.js';

export { styles } from './log-list.styles.js';

const MINUTE = 60_000;
/** For one word of a search. A word that names more assets than this narrows nothing. */
const MOST_ASSETS = 500;
const OLDER_AT_A_TIME = 200;

interface State extends Narrowing {
  logs?: readonly Entity[];
  words: Criteria['words'];
  now: number;
  error?: unknown;
  older?: 'looking' | 'none';
}

type Conditions = Record<string, unknown>[];

const about = (ids: string[]): Conditions =>
  ids.length ? [{ $or: [{ 'asset.id': ids }, { 'location.id': ids }] }] : [];

export class LogListView extends View<FarmLogList, State> {
  protected state: State = { expanded: false, type: '', asset: [], words: [], now: Date.now() };
  private readonly editor = new Editor(this.host);
  private readonly window = new RowWindow(this.host);
  /** Tasks turn late, and today turns into yesterday, while the list is open. */
  private readonly clock = setInterval(() => this.set({ now: Date.now() }), MINUTE);
  private readonly marked = new Set<string>();
  private watched?: { scope: string; subscription: Subscription };
  private searched = '';
  private selected?: { key: string; inputs: unknown[] } & ReturnType<typeof selectLogs>;

  constructor(
    host: FarmLogList,
    private readonly farm: Farm,
  ) {
    super(host);
  }

  close(): void {
    this.watched?.subscription.unsubscribe();
    this.window.close();
    clearInterval(this.clock);
  }

  updated(): void {
    this.window.updated();
  }

  private get scope(): Conditions {
    const { type, asset, filter } = this.host;
    const types = wordsOf(type);
    return [
      ...(types.length ? [{ type: types }] : []),
      ...about(wordsOf(asset)),
      ...(filter ? [{ $or: [filter].flat() }] : []),
    ];
  }

  private followScope(): void {
    const scope = JSON.stringify(this.scope);
    if (scope === this.watched?.scope) return;
    this.watched?.subscription.unsubscribe();
    this.state = { ...this.state, logs: undefined, error: undefined, older: undefined };
    const subscription = this.farm.log.watch({ filter: { $and: this.scope }, sort: { timestamp: 'DESC' } }).subscribe({
      next: (logs) => this.set({ logs, now: Date.now() }),
      error: (error) => this.set({ error }),
    });
    this.watched = { scope, subscription };
  }

  private async followSearch(): Promise<void> {
    const search = this.host.search ?? '';
    if (search === this.searched) return;
    this.searched = search;
    const words = (fold(search).match(/\S+/g) ?? []).map(async (text) => {
      const similar = await this.farm.asset.search(text, { limit: MOST_ASSETS }).catch(() => []);
      // The asset search forgives typos, which here would list logs that show no sign of the word.
      const assets = similar.filter((asset) => fold([nameOf(asset), ...tagsOf(asset)].join()).includes(text));
      const types = this.farm.schema.list('log').filter(({ type }) => fold(typeLabel(this.farm, type)).includes(text));
      return { text, named: new Set([...assets.map(({ id }) => id), ...types.map(({ type }) => type)]) };
    });
    const found = await Promise.all(words);
    if (search === this.searched) this.set({ words: found });
  }

  /** Scrolling renders often, and must not go through every log each time. */
  private select() {
    const { logs = [], words, type, asset, now } = this.state;
    const { status, from, to } = this.host;
    const criteria = { status, from, to, type, assetId: asset[0]?.id };
    const key = JSON.stringify([criteria, this.searched]);
    if (key !== this.selected?.key) {
      this.marked.clear();
      if (this.state.older === 'none') this.state.older = undefined;
    }
    const inputs = [key, logs, words, now];
    if (!this.selected || inputs.some((input, at) => input !== this.selected?.inputs[at])) {
      this.selected = { key, inputs, ...selectLogs(logs, { ...criteria, words }, this.marked, now) };
    }
    return this.selected;
  }

  private readonly toggle = async (log: Entity): Promise<void> => {
    const { log: logs } = this.farm;
    this.marked.add(log.id);
    try {
      const entity = await logs.save(
        logs.update(log, { status: log.attributes.status === 'done' ? 'pending' : 'done' }),
      );
      this.set({ error: undefined });
      this.fire('farm-saved', { entity });
    } catch (error) {
      this.set({ error });
    }
  };

  /** The device keeps only recent done logs. This asks the farm for the ones before those that are listed. */
  private readonly findOlder = async (): Promise<void> => {
    const { type, asset, logs = [], older } = this.state;
    if (older === 'looking') return;
    const [first, last] = daySpan(this.host.from, this.host.to);
    const criteria = { status: 'done', type, assetId: asset[0]?.id, from: this.host.from, to: this.host.to, words: [] };
    const oldest = selectLogs(logs, criteria, new Set(), 0).rows.at(-1);
    const bound = (time: number) => (Number.isFinite(time) ? new Date(time) : undefined);
    const timestamp = { $gte: bound(first), $lte: bound(oldest ? timeOf(oldest) : last) };
    const filter = { $and: [...this.scope, ...about(asset.map(({ id }) => id)), { timestamp }, type ? { type } : {}] };
    const known = new Set(logs.map(({ id }) => id));
    this.set({ older: 'looking', error: undefined });
    try {
      const found = await this.farm.log.sync({ filter, sort: { timestamp: 'DESC' }, limit: OLDER_AT_A_TIME });
      this.set({ older: this.farm.status.online && found.every(({ id }) => known.has(id)) ? 'none' : undefined });
    } catch (error) {
      this.set({ older: undefined, error });
    }
  };

  private readonly clearFilters = (): void => {
    Object.assign(this.host, { search: '', status: '', from: '', to: '' });
    this.set({ type: '', asset: [] });
    this.focus('[type=search]');
  };

  private renderEmpty(): TemplateResult {
    const { lastSync, syncing, online } = this.farm.status;
    const { status, search, from, to, hideFilters } = this.host;
    const { logs, type, asset } = this.state;
    if (!logs || (!lastSync && syncing)) return loading();
    if (!logs.length && !lastSync) {
      const detail = msg('Connect once to bring the farm’s records to this device.');
      return empty(online ? fileIcon : offlineIcon, msg('No logs on this device yet'), detail);
    }
    const narrowed = search || from || to || type || asset.length;
    if (!narrowed && status === 'late') return empty(checkIcon, msg('Nothing is late'));
    if (!narrowed && /^(upcoming|pending)$/.test(status)) return empty(checkIcon, msg('Nothing is planned'));
    if (!narrowed && !status) return empty(fileIcon, msg('No recent logs'));
    const clear = html`<button type="button" class="button" @click=${this.clearFilters}>
      ${msg('Clear filters')}
    </button>`;
    return empty(searchIcon, msg('No logs match'), hideFilters ? '' : clear);
  }

  private renderOlder(): unknown {
    const { older, logs } = this.state;
    const { online, auth, lastSync } = this.farm.status;
    if (!logs || !lastSync || /^(late|upcoming|pending)$/.test(this.host.status)) return '';
    if (older === 'none') return html`<p class="hint" role="status">${msg('The farm has no older logs.')}</p>`;
    if (!online || auth === 'expired') return html`<p class="hint">${msg('Older logs need a connection.')}</p>`;
    return html`<button type="button" class="button quiet" @click=${this.findOlder}>
      ${older ? html`<span class="spinner"></span>` : ''}${msg('Look for older logs')}
    </button>`;
  }

  render(): TemplateResult {
    this.followScope();
    void this.followSearch();
    const { farm, host: list, marked, toggle, state } = this;
    const { rows, counts } = this.select();
    const scoped = wordsOf(list.type);
    const types = farm.schema
      .list('log')
      .filter(({ type, bundle }) => !scoped.length || scoped.includes(type) || scoped.includes(bundle))
      .map(({ type }) => ({ type, label: typeLabel(farm, type) }))
      .sort((a, b) => a.label.localeCompare(b.label, getLocale()));
    const context = {
      farm,
      marked,
      toggle,
      now: state.now,
      total: rows.length,
      edit: (log: Entity) => this.editor.open(log),
    };
    const body = rows.length
      ? html`<div role="list" aria-label=${msg('Logs')}>
          ${this.window.render(rows, (log, at) => renderRow(log, at, context))}
        </div>`
      : this.renderEmpty();
    return html`<div class="layout">
        ${list.hideFilters ? '' : renderToolbar({ ...state, list, types, counts, narrow: (change) => this.set(change) })}
        ${state.error ? notice('danger', errorText(state.error)) : ''}
        ${state.error && !state.logs ? '' : html`<div class="card" part="list">${body}</div>`}
        <span class="sr-only" role="status">${state.logs && msg(str`Logs listed: ${rows.length}`)}</span>
        <div class="older">${this.renderOlder()}</div>
      </div>
      ${this.editor.render()}`;
  }
}
