import { msg } from '@lit/localize';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Entity, Farm } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { scanIcon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { namesOf, refsOf, tagsOf, typeLabel, wordsOf } from '../../base/records.js';
import { briefly, type Offer } from '../picker/choice.js';
import { Picker } from '../picker/picker.js';
import type { AssetShortcuts } from './shortcuts.js';
import { isWhole, looksLikeAddress, looksLikeTag, meantBy } from './tag-match.js';

/**
 * Recent and nearby assets come first. Archived assets are not offered, but one that is in the value keeps its name.
 * A tag is found with any spacing and by its last digits, and a tag reader can type one after another.
 * An asset's farmOS address, pasted or scanned, chooses it.
 *
 * @summary A form control that chooses assets by name, ID tag, place or QR code. It works offline.
 * @tag farm-asset-picker
 *
 * @event input - The user changed the value.
 * @event change - The user changed the value.
 *
 * @csspart field - Everything: the label, the control and the help.
 * @csspart label - The label.
 * @csspart control - The box around the input, its tags and its buttons.
 * @csspart input - The text input.
 * @csspart tag - One chosen record, where there may be several.
 * @csspart listbox - The list of suggestions.
 * @csspart option - One suggestion.
 * @csspart hint - The hint.
 * @csspart error - The error.
 */
export class FarmAssetPicker extends Picker {
  /** The types to offer, such as `animal group`. Default: all. */
  @property() types: string | readonly string[] = '';

  /** Offers only assets that can be a location. */
  @property({ type: Boolean, attribute: 'locations-only' }) locationsOnly = false;

  /** With `multiple`, also offers all that is in a place or a group, and all that a search finds, as one choice each. */
  @property({ type: Boolean, attribute: 'offers-all' }) offersAll = false;

  @state() private scanning = false;

  protected readonly entityName = 'asset';

  private readonly scanner = new Lazy(this, () => import('../scanner/scanner.js'));
  private readonly shortcutCode = new Lazy(this, () => import('./shortcuts.js'));
  private readonly allAtOnce = new Lazy(this, () => import('./all-at-once.js'));
  private shortcuts?: AssetShortcuts;
  /** Most suggestions are in a few places, which are not read again for each keystroke. */
  private readonly places = new Map<string, Promise<string[]>>();

  protected get typeNames(): string[] {
    return wordsOf(this.types);
  }

  protected override get conditions() {
    return { archived: false, ...(this.locationsOnly && { is_location: true }) };
  }

  /** A site's own subclass may show more of an asset. */
  protected override get isBrief(): boolean {
    return this.constructor === FarmAssetPicker;
  }

  protected override farmClosed(): void {
    super.farmClosed();
    this.shortcuts = undefined;
  }

  protected override namesFor(asset: Entity): string[] {
    return [...super.namesFor(asset), ...tagsOf(asset)];
  }

  protected override isSame = isWhole;
  protected override isFromReader = looksLikeTag;

  private async byName(farm: Farm, text: string): Promise<Offer> {
    const offer = await super.offer(farm, text);
    const names = offer.choices.map(({ record }) => (record ? this.namesFor(record) : []));
    const meant = meantBy(text, names);
    if (!meant) return offer;
    const [best = -1, second] = meant;
    // A list that is cut short may leave out a second one that ends alike.
    const isOpen = second !== undefined || (offer.note && !names[best]?.some((name) => isWhole(name, text)));
    return {
      ...offer,
      best: isOpen ? -1 : best,
      note: offer.note || (second ? msg('Several match. Choose one.') : ''),
    };
  }

  private async placeNames(farm: Farm, { meta: { placeNames } }: Entity, relationship: unknown): Promise<string[]> {
    if (placeNames) return refsOf(relationship).flatMap(({ id }) => placeNames[id] ?? []);
    const key = JSON.stringify(relationship ?? null);
    const names = this.places.get(key) ?? namesOf(farm, relationship);
    this.places.set(key, names);
    return names;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('farmStatus')) this.places.clear();
    if (changed.has('offersAll') && this.offersAll) void this.allAtOnce.load();
    super.willUpdate(changed);
  }

  protected async describe(farm: Farm, asset: Entity): Promise<string> {
    const { type, attributes, relationships } = asset;
    const location = await this.placeNames(farm, asset, relationships.location);
    // A bed is in no location, but it has a field for a parent.
    const place = location.length
      ? location
      : await this.placeNames(farm, asset, attributes.is_location && relationships.parent);
    return [attributes.archived && msg('Archived'), typeLabel(farm, type), ...tagsOf(asset), place.join(', ')]
      .filter(Boolean)
      .join(' · ');
  }

  protected override firstUpdated(): void {
    this.addEventListener('focusin', () => void this.shortcutCode.load(), { once: true });
  }

  protected override async offer(farm: Farm, text: string): Promise<Offer> {
    if (!text) this.places.clear();
    const loading = this.shortcutCode.load();
    const isAddress = looksLikeAddress(text);
    // A slow connection must not hold up a search by name.
    if (isAddress || !text) await (isAddress ? loading : briefly(loading));
    const code = this.shortcutCode.module;
    if (code) this.shortcuts ??= new code.AssetShortcuts(farm, () => this.search());
    const { shortcuts } = this;
    if (!shortcuts || (text && !isAddress)) {
      const [offer] = await Promise.all([this.byName(farm, text), this.offersAll && briefly(this.allAtOnce.load())]);
      // Those choices join the list when their code comes.
      if (this.offersAll && !this.allAtOnce.module)
        void this.allAtOnce.load().then((late) => late && this.matches(':focus-within') && this.search());
      const more = text && this.offersAll && this.multiple && this.allAtOnce.module;
      return more ? more.withAllAtOnce(farm, text, this.filterFor('asset'), offer) : offer;
    }
    if (isAddress) return shortcuts.byAddress(text, (asset) => this.accepts(asset));
    if (!this.showsList) await shortcuts.prepare(this.filterFor('asset'));
    const near = await shortcuts.nearby(this.filterFor('asset'), (asset) => this.toChoice(farm, asset));
    const offer = await super.offer(farm, text, near.choices);
    return { ...offer, note: near.note ?? offer.note };
  }

  private onScan(event: CustomEvent<{ text: string }>): void {
    event.stopPropagation();
    this.focus();
    this.enter(event.detail.text);
    void this.commit();
  }

  protected override renderTools(): TemplateResult {
    return this.renderButton(msg('Scan a QR code'), scanIcon, () => (this.scanning = true));
  }

  protected override render(): TemplateResult {
    const scanner = () =>
      html`<farm-scanner @farm-scan=${this.onScan} @farm-close=${() => (this.scanning = false)}></farm-scanner>`;
    return html`${super.render()}${this.scanning ? this.scanner.render(scanner) : ''}`;
  }
}

define('farm-asset-picker', FarmAssetPicker);

declare global {
  interface HTMLElementTagNameMap {
    'farm-asset-picker': FarmAssetPicker;
  }
}
