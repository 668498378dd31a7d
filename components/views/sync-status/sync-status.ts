import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { UnsentReporter } from '../../base/unsent-reporter.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * One quiet line sums up. Opened, it lists each unsent record with the means to edit, retry, discard or settle a
 * conflict, lists what was sent lately, exports and imports unsent work as a file, and copies the details for a bug report.
 * For a farm with no server it shows the last backup instead, and backs up, restores and deletes.
 *
 * @summary Shows what is waiting, failed or in conflict, and fixes it.
 * @tag farm-sync-status
 *
 * @event {CustomEvent<{ entity: Entity }>} farm-edit - The user wants to edit a record. Cancel it to show your own form instead of the dialog.
 *
 * @csspart card - The box around everything.
 * @csspart summary - The button that sums up, and opens the details.
 * @csspart progress - The progress bar.
 * @csspart details - What the summary opens.
 * @csspart entry - One unsent record.
 * @csspart history - What was sent lately.
 * @csspart badge - A record's sync state.
 * @csspart notice - An error or a confirmation.
 * @csspart dialog - The dialog that holds the form.
 */
export class FarmSyncStatus extends FarmElement {
  /** The details are shown. */
  @property({ type: Boolean, reflect: true }) open = false;

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));
  private readonly backups = new ViewController(this, this.finder, () => import('./backups.js'));

  constructor() {
    super();
    new UnsentReporter(this, () => this.activeFarm);
  }

  protected override farmClosed(): void {
    this.body.close();
    this.backups.close();
  }

  protected override render(): TemplateResult {
    return (this.activeFarm?.can.backUp ? this.backups : this.body).render();
  }
}

define('farm-sync-status', FarmSyncStatus);

declare global {
  interface HTMLElementTagNameMap {
    'farm-sync-status': FarmSyncStatus;
  }
}
