import { msg, str } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Entity, Farm } from '../../../core/index.js';
import { figure } from '../../base/amounts.js';
import { awaited } from '../../base/awaited.js';
import { button } from '../../base/buttons.js';
import { fullDay } from '../../base/dates.js';
import { backIcon, icon, linkIcon, searchIcon } from '../../base/icons.js';
import { errorText, farmWord } from '../../base/locale.js';
import { findRecord, nameOf, refsOf, tagsOf, typeLabel } from '../../base/records.js';
import { empty, loading, notice } from '../../base/states.js';
import { stocksOf, stockText } from '../../base/stocks.js';
import { View } from '../../base/view.js';
import { flatten, isBlank } from '../../controls/fields/field.js';
import { AssetActions } from '../asset-actions.js';
import '../chart/chart.js';
import { renderFacts, type Fact } from '../facts.js';
import '../log-list/log-list.js';
import '../photo.js';
import { syncBadge } from '../sync-badge.js';
import { valueText } from '../value-text.js';
import { CardSource, mentioning } from './source.js';

export { styles } from './asset-card.styles.js';

/** The fields that are shown in words, where the asset's type has them. */
const TOLD =
  'animal_type plant_type material_type product_type land_type structure_type sex birthdate season nickname manufacturer model serial_number flag notes';
/** A longer list of other assets starts folded. */
const FIRST_RELATED = 12;

/** What the element's view needs of it. */
interface CardHost extends LitElement {
  recordId: string;
}

interface State {
  /** The assets that the user came by, each with the `record-id` that it was left for. */
  trail: readonly { readonly asset: Entity; readonly next: string }[];
  unfolded: readonly string[];
}

class CardView extends View<CardHost, State> {
  protected state: State = { trail: [], unfolded: [] };
  private source?: CardSource;
  private readonly actions: AssetActions;

  constructor(
    host: CardHost,
    private readonly farm: Farm,
  ) {
    super(host);
    this.actions = new AssetActions(host, farm);
  }

  close(): void {
    this.source?.close();
  }

  private turnTo({ id }: Entity, trail: State['trail']): void {
    this.host.recordId = id;
    this.set({ trail, unfolded: [] });
    this.focus('.top');
  }

  private readonly renderLink = (entity: Entity): TemplateResult => {
    const open = () => {
      const asset = this.source?.asset;
      if (asset && this.fire('farm-open', { entity }, true))
        this.turnTo(entity, [...this.state.trail, { asset, next: entity.id }]);
    };
    return html`<button type="button" class="chip" @click=${open}>${nameOf(entity)}</button>`;
  };

  private async factsOf(asset: Entity): Promise<Fact[]> {
    const { farm } = this;
    const values = flatten(asset);
    const fields = farm.schema.get(asset.type)?.fields ?? {};
    const links = async (name: string) => {
      const found = (await Promise.all(refsOf(values[name]).map((ref) => findRecord(farm, ref)))).filter((it) => !!it);
      return found.length > 0 && html`<div class="row">${found.map(this.renderLink)}</div>`;
    };
    const told = TOLD.split(' ').flatMap((name) => (fields[name] && !isBlank(values[name]) ? fields[name] : []));
    const text = async (field: (typeof told)[number]): Promise<Fact> => [
      farmWord(field.label),
      field.name === 'birthdate'
        ? fullDay(Date.parse(String(values.birthdate)))
        : await valueText(farm, field, values[field.name]),
    ];
    const isPlaced =
      asset.attributes.is_fixed || asset.meta.partial || !/--(animal|equipment|plant|group)$/.test(asset.type);
    return [
      [msg('Location'), (await links('location')) || (!isPlaced && msg('Not recorded'))],
      [msg('Group'), await links('group')],
      [
        msg('Stock'),
        stocksOf(asset)
          .map((stock) => stockText(stock))
          .join('\n'),
      ],
      [asset.attributes.is_location ? msg('Part of') : msg('Parents'), await links('parent')],
      ...(await Promise.all(told.map(text))),
    ];
  }

  private renderHeader(asset: Entity): TemplateResult {
    const { farm } = this;
    const photo = refsOf(asset.relationships.image).at(-1);
    const url = farm.urlOf(asset);
    const link = msg('Open in farmOS');
    return html`<div class="head row">
      ${photo ? html`<farm-photo part="photo" role="img" aria-label=${msg('Photo')} size="320" .farm=${farm} .file=${photo}></farm-photo>` : ''}
      <div class="grow">
        <h2>${nameOf(asset)}</h2>
        <p class="row">
          <span class="hint">${typeLabel(farm, asset.type)}</span>
          ${tagsOf(asset).map((tag) => html`<span class="badge">${tag}</span>`)}
          ${asset.attributes.archived ? html`<span class="badge warning">${msg('Archived')}</span>` : ''}
          ${syncBadge(asset.meta.state)}
        </p>
      </div>
      ${url ? html`<a class="button quiet square" href=${url} target="_blank" rel="noopener" title=${link} aria-label=${link}>${icon(linkIcon)}</a>` : ''}
    </div>`;
  }

  private renderRelated(field: string, title: string, assets: readonly Entity[] = []): unknown {
    const { unfolded } = this.state;
    const shown = unfolded.includes(field) ? assets : assets.slice(0, FIRST_RELATED);
    const more = assets.length - shown.length;
    const unfold = () => this.set({ unfolded: [...unfolded, field] });
    return assets.length
      ? section(
          html`${title} <span class="hint">${figure(assets.length)}</span>`,
          html`<div class="row">
            ${shown.map(this.renderLink)}${more ? button(msg(str`${more} more`), unfold, 'quiet') : ''}
          </div>`,
        )
      : '';
  }

  private renderSections(asset: Entity, { related }: CardSource): TemplateResult {
    const { farm } = this;
    const filter = () => guard([asset.id, farm.schema.list('log').length], () => mentioning(farm, asset));
    const isAnimal = asset.type === 'asset--animal';
    return html`${this.renderRelated('location', msg('Here now'), related.location)}
    ${this.renderRelated('group', msg('Members'), related.group)}
    ${this.renderRelated('parent', isAnimal ? msg('Offspring') : asset.attributes.is_location ? msg('Parts') : msg('Children'), related.parent)}
    ${isAnimal ? html`<farm-chart part="section" kind="weight" asset=${asset.id}></farm-chart>` : ''}
    ${section(msg('Tasks'), html`<farm-log-list hide-filters status="pending" .filter=${filter()}></farm-log-list>`)}
    ${section(msg('History'), html`<farm-log-list hide-filters status="done" .filter=${filter()}></farm-log-list>`)}`;
  }

  private renderAsset(asset: Entity, source: CardSource): unknown {
    // What is below the facts waits for them. Buttons would move under a finger, and the lists' reads would hold the facts up.
    const show = (facts?: Fact[]) =>
      html`<div class="card stack" part="card">
          ${this.renderHeader(asset)}
          ${asset.meta.partial ? notice('info', msg('Some fields are not on this device yet.')) : ''}
          ${
            facts &&
            html`${renderFacts(facts)}
              <div class="actions" part="actions">${this.actions.renderButtons([asset])}</div>`
          }
        </div>
        ${this.actions.render()} ${facts && this.renderSections(asset, source)}`;
    return awaited([asset.id, asset, this.farm.status.lastSync, msg('Stock')], () => this.factsOf(asset), show);
  }

  render(): TemplateResult {
    const given = String(this.host.recordId ?? '');
    if (this.source?.given !== given) {
      this.source?.close();
      this.source = given ? new CardSource(this.farm, given, () => this.host.requestUpdate()) : undefined;
    }
    const { source } = this;
    if (!source) return empty(searchIcon, msg('No asset is chosen'));
    const { trail } = this.state;
    const last = trail.at(-1);
    const back =
      last?.next === given &&
      button(nameOf(last.asset), () => this.turnTo(last.asset, trail.slice(0, -1)), 'quiet', backIcon);
    const body = source.asset
      ? keyed(source.asset.id, this.renderAsset(source.asset, source))
      : source.problem
        ? notice('warning', errorText(source.problem))
        : loading();
    return html`<div class="top stack" tabindex="-1">${back ? html`<p class="back">${back}</p>` : ''}${body}</div>`;
  }
}

const section = (title: unknown, content: unknown): TemplateResult =>
  html`<section class="field" part="section">
    <h3>${title}</h3>
    ${content}
  </section>`;

export { CardView as ElementView };
