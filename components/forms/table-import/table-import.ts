import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { TableSource } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { Lazy } from '../../base/lazy.js';
import { SignInGate } from '../../base/sign-in/gate.js';
import type { Imported } from './imported-event.js';
import type { ImportView } from './view.js';

/**
 * With no `source` it asks for a file or a paste. It shows the table beside what will be saved, skips the rows that
 * are logged already, saves all or nothing, and can undo that. It works offline.
 *
 * @summary Turns a file, a paste or a page's table into logs or assets, after a review.
 * @tag farm-table-import
 *
 * @event {CustomEvent<{ logs: string[], corrected: string[], assets: string[] }>} farm-imported - An import is saved on the device. The lists hold ids.
 * @event {CustomEvent<{ logs: string[], corrected: string[], assets: string[] }>} farm-import-undone - An import was undone. The lists leave out what was kept.
 * @event {CustomEvent<{ resume: object }>} farm-review - The user made a choice. Keep `resume` to take the review up again later.
 *
 * @slot actions - Buttons beside "Save", in the place of "Another table".
 * @slot tools - Buttons beside the review's heading.
 * @slot done - Buttons for after saving, in the place of "Import another".
 *
 * @csspart card - The box around everything.
 * @csspart drop - Where a file is chosen or dropped.
 * @csspart recent - The imports that can be undone.
 * @csspart summary - What will be saved.
 * @csspart doubts - The values that need a look.
 * @csspart settings - The type, the assets and the name.
 * @csspart subjects - The rows' own assets.
 * @csspart values - The labels and units.
 * @csspart grid - The table.
 * @csspart actions - The bar with "Save", or with the progress.
 * @csspart save - The button that saves.
 * @csspart progress - The progress bar.
 * @csspart saved - What is shown after saving.
 * @csspart notice - An error, a warning or a confirmation.
 * @csspart dialog - The dialog that corrects a column or a value.
 */
export class FarmTableImport extends FarmElement {
  /** What to read: a file, pasted text, a page or a part of one. Setting it begins a new review. */
  @property({ attribute: false }) source?: TableSource;

  /** What each log names as its source. Default: the file's name or the page's title. */
  @property({ attribute: 'source-name' }) sourceName = '';

  /** The source's address. Choices are remembered for its site. Default: the page's, if `source` is a page. */
  @property({ attribute: 'source-url' }) sourceUrl = '';

  /** The log type to start with, unless one is remembered. Default: `observation`. */
  @property() type = '';

  /** The ids of the assets to start with, unless some are remembered. */
  @property() asset = '';

  /** The source's language, such as `de`, where it states none. It is a hint for dates and numbers. */
  @property() language = '';

  /** The zone of times that state none, such as `Europe/Berlin`. Default: the device's. */
  @property({ attribute: 'time-zone' }) timeZone = '';

  /** From a `farm-review` event. Set it together with the same `source` to go on where that review was. */
  @property({ attribute: false }) resume?: object;

  /** Leaves out the box around it. */
  @property({ type: Boolean, reflect: true }) plain = false;

  private readonly gate = new SignInGate(this, this.finder);
  private readonly code = new Lazy(this, () => import('./view.js'));
  private view?: ImportView;

  /** Saves what the review shows. Gives undefined if nothing was saved, and the element then shows why. */
  async submit(): Promise<Imported | undefined> {
    return this.view?.save();
  }

  protected override farmClosed(): void {
    this.view?.close();
    this.view = undefined;
  }

  protected override render(): TemplateResult {
    const farm = this.usableFarm;
    return (
      this.gate.render() ??
      this.code.render(({ ImportView }) => {
        if (farm && this.isConnected) this.view ??= new ImportView(this, farm);
        return html`<div class="stack">${this.gate.renderExpired()}${this.view?.render()}</div>`;
      })
    );
  }
}

define('farm-table-import', FarmTableImport);

declare global {
  interface HTMLElementTagNameMap {
    'farm-table-import': FarmTableImport;
  }
}
