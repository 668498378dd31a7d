import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { LocalFarm } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * It shows what would be sent, and what the farm has no place for, before anything is. Then it shows the progress. The
 * farm to copy to is the element's own: its `farm`, its `host`, or the nearest `<farm-connection>`.
 *
 * @summary Copies the records of a farm with no server to a farmOS.
 * @tag farm-copy
 *
 * @event {CustomEvent<{ plan: CopyPlan }>} farm-copy - The copy is in the farm's outbox.
 *
 * @csspart card - The box around everything.
 * @csspart progress - The progress bar.
 * @csspart notice - An error, a warning or a confirmation.
 */
export class FarmCopy extends FarmElement {
  /** The farm with no server: its name, or as a property the farm itself. */
  @property() from?: string | LocalFarm;

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));

  protected override farmClosed(): void {
    this.body.close();
  }

  protected override render(): TemplateResult {
    return this.body.render();
  }
}

define('farm-copy', FarmCopy);

declare global {
  interface HTMLElementTagNameMap {
    'farm-copy': FarmCopy;
  }
}
