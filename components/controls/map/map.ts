import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Entity } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { Lazy } from '../../base/lazy.js';
import type { MapView } from './view.js';

/**
 * The farm's locations are drawn from the device, so the map is of use without tiles. It needs no farm to show or
 * draw a geometry. With a keyboard, the arrow keys move the map under a cross and Enter sets a point there.
 * An editable map adds whatever `readPlaces` reads, when it is dropped or pasted on it.
 *
 * @summary Shows a geometry among the farm's fields, and draws and edits points, lines and areas.
 * @tag farm-map
 *
 * @event change - The user changed `value`.
 * @event {CustomEvent<{ entities: Entity[] }>} farm-choose - The user tapped the mark of some of `assets`.
 *
 * @csspart map - The map.
 * @csspart toolbar - The drawing tools.
 * @csspart notice - An error.
 *
 * @cssproperty [--farm-map-height=320px] - The map's height.
 * @cssproperty --farm-map-tiles - `tiles`, as a quoted string, for every map below an element, those inside forms too.
 * @cssproperty --farm-map-attribution - `attribution`, in the same way.
 */
export class FarmMap extends FarmElement {
  /** The geometry, as WKT in longitude and latitude. */
  @property() value = '';

  /** The user may draw and edit. */
  @property({ type: Boolean, reflect: true }) editable = false;

  /**
   * The background: an address with `{z}`, `{x}` and `{y}`, or `osm`, or `none`. By default there is none until the
   * user switches OpenStreetMap on, since a tile host learns where the farm is.
   */
  @property() tiles = '';

  /** The credit that the tiles' source asks for, as plain text. */
  @property() attribution = '';

  /** The map's name for screen readers. */
  @property() label = '';

  /** Assets to mark. Those that are close together share a mark, which shows how many they are. */
  @property({ attribute: false }) assets?: readonly Entity[];

  private readonly code = new Lazy(this, () => import('./view.js'));
  private view?: MapView;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.view?.close();
    this.view = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.view?.updated(this.usableFarm);
  }

  protected override render(): TemplateResult {
    return this.code.render(({ MapView }) => {
      if (this.isConnected) this.view ??= new MapView(this);
      return html`${this.view?.render()}`;
    });
  }
}

define('farm-map', FarmMap);

declare global {
  interface HTMLElementTagNameMap {
    'farm-map': FarmMap;
  }
}
