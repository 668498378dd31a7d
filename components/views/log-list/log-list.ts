import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Filter } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * `type`, `asset` and `filter` say which logs the list is about. `status`, `search`, `from` and `to` are where its own
 * controls start, and follow what the user does with them. Only the rows near the screen are in the page.
 *
 * @summary A live list of logs to search, read, mark done, copy, delete and export. It works offline.
 * @tag farm-log-list
 *
 * @event {CustomEvent<{ entity: Entity }>} farm-edit - The user opened a log. Cancel it to show the log your own way, instead of in the dialog.
 * @event {CustomEvent<{ entity: Entity }>} farm-saved - A log was marked done or not done, or saved in the dialog.
 *
 * @csspart toolbar - The search and the filters.
 * @csspart list - The box around the rows.
 * @csspart row - One log.
 * @csspart amounts - A log's quantities.
 * @csspart thumbnail - A log's first photo.
 * @csspart facts - The fields of a log that is opened.
 * @csspart badge - A log's sync state.
 * @csspart empty - What is shown when there are no logs.
 * @csspart notice - An error.
 * @csspart dialog - The dialog that shows a log, or holds its form.
 */
export class FarmLogList extends FarmElement {
  /** The log types to list, such as `harvest seeding`. Default: all. */
  @property() type = '';

  /** The ids of assets. Only logs about one of them, or located at one, are listed. */
  @property() asset = '';

  /** Any further condition, as `farm.log.load` takes it. */
  @property({ attribute: false }) filter?: Filter;

  /** `late`, `upcoming`, `pending` (both), `done`, or another of the farm's statuses. Default: all. */
  @property() status = '';

  /** Words to find in a log's name, notes, type, assets or locations. */
  @property() search = '';

  /** The first day to list, as `YYYY-MM-DD`. */
  @property() from = '';

  /** The last day to list, as `YYYY-MM-DD`. */
  @property() to = '';

  /** Shows the rows alone, without the search, the filters and the export. */
  @property({ type: Boolean, attribute: 'hide-filters' }) hideFilters = false;

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));

  protected override farmClosed(): void {
    this.body.close();
  }

  protected override render(): TemplateResult {
    return this.body.render();
  }
}

define('farm-log-list', FarmLogList);

declare global {
  interface HTMLElementTagNameMap {
    'farm-log-list': FarmLogList;
  }
}
