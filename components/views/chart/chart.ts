import type { TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Filter } from '../../../core/index.js';
import { define } from '../../base/define.js';
import { FarmElement } from '../../base/farm-element.js';
import { ViewController } from '../../base/view-controller.js';

/**
 * It shows the device's figures at once, and then fetches the older logs. It says so while some may be missing. `type`,
 * `by`, `from` and `quantity` are where its own controls start, and follow what the user does with them.
 *
 * @summary Totals or readings over time as a chart, with the same figures as a table. It works offline.
 * @tag farm-chart
 *
 * @csspart toolbar - The controls.
 * @csspart card - The box around the chart.
 * @csspart chart - The chart.
 * @csspart table - The figures.
 * @csspart empty - What is shown when there are no figures.
 * @csspart notice - An error, or the word that figures may be missing.
 *
 * @cssproperty [--farm-chart-height=240px] - The height of a chart over time.
 */
export class FarmChart extends FarmElement {
  /** `totals`, or `weight` for the own weight and daily gain of the animal in `asset`. */
  @property() kind: 'totals' | 'weight' = 'totals';

  /** The log types to count, such as `harvest`. Default: all. */
  @property() type = '';

  /** The ids of assets. Only logs about one of them, or located at one, count. */
  @property() asset = '';

  /** Any further condition, as `farm.log.load` takes it. */
  @property({ attribute: false }) filter?: Filter;

  /** `day`, `week`, `month`, `year`, `asset`, `crop`, `location` or `label`. */
  @property() by = 'month';

  /** The first day to count, as `YYYY-MM-DD`. */
  @property() from = '';

  /** The last day to count, as `YYYY-MM-DD`. */
  @property() to = '';

  /** The label or the material of the quantities to show, such as `Rain`. Default: the commonest, or all of a harvest's. */
  @property() quantity = '';

  /** Converts what can be converted to this unit, such as `kg`. */
  @property() unit = '';

  /** `sum`, `mean`, `min`, `max` or `last`. Default: the sum, or the mean of what cannot be added up, as temperatures cannot. */
  @property() statistic = '';

  /** The heading. Default: what is shown. */
  @property() label = '';

  /** Shows the chart and its figures without the controls. */
  @property({ type: Boolean, attribute: 'hide-controls' }) hideControls = false;

  private readonly body = new ViewController(this, this.finder, () => import('./view.js'));

  protected override farmClosed(): void {
    this.body.close();
  }

  protected override render(): TemplateResult {
    return this.body.render();
  }
}

define('farm-chart', FarmChart);

declare global {
  interface HTMLElementTagNameMap {
    'farm-chart': FarmChart;
  }
}
