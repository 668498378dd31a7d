import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity, Farm } from '../../../core/index.js';
import { button, iconButton } from '../../base/buttons.js';
import { dialog } from '../../base/dialog.js';
import { closeIcon, searchIcon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { errorText, getLocale } from '../../base/locale.js';
import { nameOf, tagsOf, wordsOf } from '../../base/records.js';
import { empty, loading, notice } from '../../base/states.js';
import { keepInside, View } from '../../base/view.js';
import { meantBy } from '../../controls/asset-picker/tag-match.js';
import '../../controls/map/map.js';
import { wktOf } from '../../controls/position.js';
import { AssetActions } from '../asset-actions.js';
import '../asset-card/asset-card.js';
import { ExportButton } from '../export-button.js';
import { groupsOf, type Group } from './groups.js';
import { FIRST_ROWS, renderGroup, type RowsContext } from './rows.js';
import { AssetSource } from './source.js';
import { renderToolbar, type AssetListHost } from './toolbar.js';

export { styles } from './asset-list.styles.js';

/** A list with no more assets than this starts unfolded. */
const FEW = 12;

interface State {
  ticked: ReadonlySet<string>;
  /** By group, how many rows the user has asked for. */
  counts: Readonly<Record<string, number>>;
  showsArchived: boolean;
  isScanning?: boolean;
  opened?: string;
  /** The assets of the mark that was tapped on the map. */
  tapped?: ReadonlySet<string>;
  justArchived?: readonly Entity[];
}

class AssetListView extends View<AssetListHost, State> {
  protected state: State = { ticked: new Set(), counts: {}, showsArchived: false };
  private readonly source: AssetSource;
  private readonly actions: AssetActions;
  private readonly scanner = new Lazy(this.host, () => import('../../controls/scanner/scanner.js'));
  private readonly exporting = new ExportButton(
    this.host,
    () => import('./asset-csv.js'),
    ({ assetsAsCsv }) => assetsAsCsv(this.farm, this.source.shown ?? []),
  );
  private grouped?: { inputs: unknown[]; groups: Group[] };

  constructor(
    host: AssetListHost,
    private readonly farm: Farm,
  ) {
    super(host);
    this.source = new AssetSource(farm, () => host.requestUpdate());
    this.actions = new AssetActions(host, farm, (justArchived) => {
      this.set({ ticked: new Set(), justArchived });
      this.focus('.layout');
    });
  }

  close(): void {
    this.source.close();
  }

  private readonly open = (entity: Entity): void => {
    if (this.fire('farm-open', { entity }, true)) this.set({ opened: entity.id });
  };

  /** Opens the asset that the search can only mean, as after a scan or a tag reader's Enter. */
  private readonly enter = async (): Promise<void> => {
    await this.host.updateComplete;
    for (let awaited; awaited !== this.source.searching;) await (awaited = this.source.searching);
    const { found = [] } = this.source;
    const text = this.host.search.trim();
    const names = found.map((asset) => [nameOf(asset), ...tagsOf(asset)]);
    const [only, other] = meantBy(text, names) ?? found.keys();
    const asset = other === undefined && found[only ?? -1];
    this.find<HTMLInputElement>('[type=search]')?.select();
    if (asset) this.open(asset);
  };

  private readonly scanned = (event: CustomEvent<{ text: string }>): void => {
    event.stopPropagation();
    this.host.search = event.detail.text;
    void this.enter();
  };

  private readonly tap = (event: CustomEvent<{ entities: Entity[] }>): void => {
    const { entities } = event.detail;
    event.stopPropagation();
    if (entities[0] && entities.length === 1) this.open(entities[0]);
    else this.set({ tapped: new Set(entities.map(({ id }) => id)) });
  };

  private get rowsContext(): RowsContext {
    const { ticked, counts } = this.state;
    return {
      farm: this.farm,
      names: this.source.names,
      ticked,
      open: this.open,
      show: ({ key }, count) => this.set({ counts: { ...counts, [key]: count } }),
      tick: (assets, on) => {
        const next = new Set(ticked);
        for (const { id } of assets) next[on ? 'add' : 'delete'](id);
        this.set({ ticked: next, justArchived: undefined });
      },
    };
  }

  private renderGroups(groups: readonly Group[], isUnfolded: boolean): unknown {
    const { rowsContext } = this;
    const count = ({ key }: Group) => this.state.counts[key] ?? (isUnfolded || groups.length === 1 ? FIRST_ROWS : 0);
    return repeat(
      groups,
      ({ key }) => key,
      (group) => renderGroup(group, count(group), rowsContext),
    );
  }

  private renderMap(assets: readonly Entity[]): TemplateResult {
    const { tapped } = this.state;
    // The map names the places anyway. They get marks only where they are what was asked for.
    const isAsked = this.source.found || this.host.types;
    const marked = guard([assets], () => assets.filter(({ attributes }) => isAsked || !attributes.is_location));
    const groups = [
      { key: 'tapped', label: msg('At this mark'), assets: assets.filter(({ id }) => tapped?.has(id)) },
      { key: 'unmapped', label: msg('Not on the map'), assets: assets.filter((asset) => !wktOf(asset)) },
    ].filter((group) => group.assets.length);
    const count = ({ key }: Group) => this.state.counts[key] ?? (key === 'tapped' ? FIRST_ROWS : 0);
    return html`<farm-map .assets=${marked} @farm-choose=${this.tap}></farm-map>
      ${groups.map((group) => renderGroup(group, count(group), this.rowsContext))}`;
  }

  private renderAssets(): unknown {
    const { shown, found, names, problem } = this.source;
    const { lastSync, syncing } = this.farm.status;
    const { by } = this.host;
    if (problem) return notice('warning', errorText(problem));
    if (!shown || (!shown.length && !lastSync && syncing)) return loading();
    if (!shown.length) {
      const detail =
        lastSync || !this.farm.can.sync ? '' : msg('Connect once to bring the farm’s records to this device.');
      return html`<div class="card">
        ${empty(searchIcon, found ? msg('Nothing matches.') : msg('No assets'), detail)}
      </div>`;
    }
    if (by === 'map') return this.renderMap(shown);
    if (found) return this.renderGroups([{ key: 'found', label: msg('Results'), assets: found }], true);
    const inputs = [shown, by, names, getLocale(), msg('No place')];
    if (!this.grouped?.inputs.every((input, at) => input === inputs[at]))
      this.grouped = { inputs, groups: groupsOf(this.farm, shown, by, names) };
    return this.renderGroups(this.grouped.groups, shown.length <= FEW);
  }

  private renderBar(): unknown {
    const { ticked, justArchived } = this.state;
    if (justArchived?.length) {
      const undo = button(msg('Undo'), () => this.actions.archive(justArchived, false));
      return html`<div class="bar">${notice('success', msg(str`Archived: ${justArchived.length}`), undo)}</div>`;
    }
    const assets = ticked.size ? (this.source.all ?? []).filter(({ id }) => ticked.has(id)) : [];
    if (!assets.length) return '';
    return html`<div class="bar card" part="actions">
      <div class="row">
        <strong class="grow" role="status">${msg(str`Chosen: ${assets.length}`)}</strong>
        ${iconButton(msg('Choose none'), closeIcon, () => this.set({ ticked: new Set() }))}
      </div>
      <div class="row buttons">${this.actions.renderButtons(assets)}</div>
    </div>`;
  }

  render(): TemplateResult {
    const { host, source, enter } = this;
    const { showsArchived, isScanning, opened } = this.state;
    const types = wordsOf(host.types);
    const filter = { $and: [{ archived: showsArchived }, types.length ? { type: types } : {}, host.filter ?? {}] };
    source.follow(filter, String(host.search ?? '').trim());
    const toggleArchived = () => this.set({ showsArchived: !showsArchived, justArchived: undefined });
    const scanner = () =>
      html`<farm-scanner
        @farm-scan=${this.scanned}
        @farm-close=${() => this.set({ isScanning: false })}
      ></farm-scanner>`;
    const card = html`<farm-asset-card record-id=${opened ?? ''}></farm-asset-card>`;
    return html`<div class="layout" tabindex="-1" @change=${keepInside} @input=${keepInside}>
        ${renderToolbar(host, { enter, scan: () => this.set({ isScanning: true }) })} ${this.renderAssets()}
        <div class="row end">
          <button type="button" class="chip" aria-pressed=${showsArchived} @click=${toggleArchived}>
            ${msg('Archived')}
          </button>
          ${source.shown?.length ? this.exporting.render() : ''}
        </div>
        ${this.renderBar()}
      </div>
      ${this.actions.render()} ${isScanning ? this.scanner.render(scanner) : ''}
      ${opened ? dialog(msg('Asset'), card, () => this.set({ opened: undefined })) : ''}`;
  }
}

export { AssetListView as ElementView };
