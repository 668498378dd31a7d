import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * It shows the asset's photo, tags, place, group, family, stock and weight, what is in it, its tasks and its history.
 * Unsent work counts at once. From it one can log, move, weigh, edit and archive.
 *
 * @summary One asset: where it is, its stock, its history and what to do next. It works offline.
 * @tag farm-asset-card
 *
 * @event {CustomEvent<{ entity: Entity }>} farm-open - The user chose another asset. Cancel it to keep the card from turning to that one.
 * @event {CustomEvent<{ entity: Entity }>} farm-saved - A log or the asset was saved.
 *
 * @csspart card - The box with the name, the facts and the buttons.
 * @csspart photo - The asset's newest photo.
 * @csspart facts - Its place, group, family and stock.
 * @csspart actions - The buttons.
 * @csspart section - The weight, a list of other assets, the tasks or the history.
 * @csspart notice - An error.
 * @csspart dialog - The dialog that holds a form.
 */
export class FarmAssetCard extends FarmElement {
  /** The asset's id. Its number in farmOS, or the address of its page there, will do too. */
  @property({ attribute: 'record-id' }) recordId = '';

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));

  protected override farmClosed(): void {
    this.body.close();
  }

  protected override render(): TemplateResult {
    return this.body.render();
  }
}

define('farm-asset-card', FarmAssetCard);

declare global {
  interface HTMLElementTagNameMap {
    'farm-asset-card': FarmAssetCard;
  }
}
