import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Filter } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * Choosing an asset, or scanning its code, opens its card. Several can be ticked, and then logged, moved or archived
 * together.
 *
 * @summary All assets, by type, by place or on a map, with a search. It works offline.
 * @tag farm-asset-list
 *
 * @event {CustomEvent<{ entity: Entity }>} farm-open - The user chose an asset. Cancel it to show the asset your own way, instead of in the dialog.
 * @event {CustomEvent<{ entity: Entity }>} farm-saved - A log or an asset was saved.
 *
 * @csspart toolbar - The search, and the choice of view.
 * @csspart group - The assets of one type or place.
 * @csspart row - One asset.
 * @csspart actions - The bar for the assets that are ticked.
 * @csspart empty - What is shown when there are no assets.
 * @csspart notice - An error or a confirmation.
 * @csspart dialog - The dialog that holds a card or a form.
 */
export class FarmAssetList extends FarmElement {
  /** The types to list, such as `animal group`. Default: all. */
  @property() types = '';

  /** Any further condition, as `farm.asset.load` takes it. */
  @property({ attribute: false }) filter?: Filter;

  /** `type`, `place` or `map`. It follows the user's choice. */
  @property() by = 'type';

  /** Words to find in a name or a tag. It follows what the user types. */
  @property() search = '';

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));

  protected override farmClosed(): void {
    this.body.close();
  }

  protected override render(): TemplateResult {
    return this.body.render();
  }
}

define('farm-asset-list', FarmAssetList);

declare global {
  interface HTMLElementTagNameMap {
    'farm-asset-list': FarmAssetList;
  }
}
