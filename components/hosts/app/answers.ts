// The app's screens that tell what the farm holds.
import { msg } from '@lit/localize';
import { html } from 'lit';
import { property } from 'lit/decorators.js';
import type { Entity } from '../../../core/index.js';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { assetsIcon, chartIcon } from '../../base/icons.js';
import '../../controls/asset-picker/asset-picker.js';
import type { FarmAssetPicker } from '../../controls/asset-picker/asset-picker.js';
import '../../views/asset-card/asset-card.js';
import '../../views/asset-list/asset-list.js';
import '../../views/chart/chart.js';
import { lastMonths } from '../../views/chart/spans.js';
import type { FieldModule } from '../field-modules/registry.js';
import type { Params } from './routes.js';

const showAsset = (id?: string) => id && (location.hash = `#/assets/${id}`);

class AssetsWidget extends BaseElement {
  protected override render() {
    const chosen = ({ target }: Event) => showAsset((target as FarmAssetPicker).value[0]?.id);
    return html`<farm-asset-picker placeholder=${msg('Find by name or tag')} @change=${chosen}></farm-asset-picker>`;
  }
}

/** The list, or one asset's card. */
class AssetsScreen extends BaseElement {
  @property({ attribute: false }) params: Params = {};

  private open(event: CustomEvent<{ entity: Entity }>): void {
    event.preventDefault();
    showAsset(event.detail.entity.id);
  }

  protected override render() {
    const { id } = this.params;
    // In the list a card opens as a dialog, so that the search and the ticks are still there afterwards.
    return id
      ? html`<farm-asset-card record-id=${id} @farm-open=${this.open}></farm-asset-card>`
      : html`<farm-asset-list></farm-asset-list>`;
  }
}

class TotalsScreen extends BaseElement {
  private readonly from = lastMonths(12);

  protected override render() {
    return html`<farm-chart type="harvest" from=${this.from}></farm-chart>`;
  }
}

define('farm-assets-widget', AssetsWidget);
define('farm-assets-screen', AssetsScreen);
define('farm-totals-screen', TotalsScreen);

export const assets: FieldModule = {
  name: 'assets',
  label: () => msg('Assets'),
  icon: assetsIcon,
  widget: 'farm-assets-widget',
  routes: [
    { path: '/assets', element: 'farm-assets-screen' },
    { path: '/assets/:id', element: 'farm-assets-screen', label: () => msg('Asset') },
  ],
};

export const totals: FieldModule = {
  name: 'totals',
  label: () => msg('Totals'),
  icon: chartIcon,
  routes: [{ path: '/totals', element: 'farm-totals-screen' }],
};
