import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { Farm, Subscription } from '../../../core/index.js';
import { chartIcon, chevronIcon, icon } from '../../base/icons.js';
import { Lazy } from '../../base/lazy.js';
import { errorText, getLocale } from '../../base/locale.js';
import { empty, loading, notice } from '../../base/states.js';
import { readTheme } from '../../base/theme-probe.js';
import { View } from '../../base/view.js';
import { ExportButton } from '../export-button.js';
import type { ChartHost, Figures, Series } from './figures.js';
import { renderTable } from './table.js';
import { renderToolbar } from './toolbar.js';
import { totalFigures } from './total-figures.js';
import { weightFigures } from './weight-figures.js';

export { styles } from './chart.styles.js';

/** The table has them all. */
const MOST_BARS = 20;
const BAR_HEIGHT = 28;

interface State {
  figures?: Figures;
  error?: unknown;
  /** The key of the series that the user chose. */
  wanted?: string;
  isFetching?: boolean;
}

class ChartView extends View<ChartHost, State> {
  protected state: State = {};
  private readonly drawing = new Lazy(this.host, () => import('./drawing.js'));
  private readonly exporting = new ExportButton(
    this.host,
    () => import('./figures-csv.js'),
    ({ figuresAsCsv }) => figuresAsCsv(this.title, this.state.figures as Figures),
  );
  private readonly watching: Subscription;
  private asked?: { logs: string; shown: string; sync: string };
  private turn = 0;
  private drawn?: { key: string; canvas: Element; erase(): void };

  constructor(
    host: ChartHost,
    private readonly farm: Farm,
  ) {
    super(host);
    this.watching = farm.outbox.watch().subscribe(() => this.asked && void this.read());
  }

  close(): void {
    this.turn = NaN;
    this.watching.unsubscribe();
    this.drawn?.erase();
  }

  private get title(): string {
    return this.host.label || (this.state.figures?.title ?? '');
  }

  private figures(deviceOnly: boolean): Promise<Figures> {
    const { farm, host } = this;
    return host.kind === 'weight'
      ? weightFigures(farm, host, deviceOnly)
      : totalFigures(farm, host, deviceOnly, this.state.wanted);
  }

  private async read(): Promise<void> {
    const turn = ++this.turn;
    const change = await this.figures(true).then(
      (figures) => ({ figures, error: undefined }),
      (error: unknown) => ({ figures: undefined, error }),
    );
    if (turn === this.turn) this.set(change);
  }

  private async fetchOlder(logs: string): Promise<void> {
    this.set({ isFetching: true });
    // What is wrong with the question is shown by the reading that follows.
    await this.figures(false).catch(() => undefined);
    if (logs !== this.asked?.logs || Number.isNaN(this.turn)) return;
    await this.read();
    this.set({ isFetching: false });
  }

  /** Reads again whatever a change of the question, a sync or a new connection may have changed. */
  private follow(): void {
    const { kind, type, asset, filter, from, to, by, unit, quantity, statistic } = this.host;
    const { lastSync, online } = this.farm.status;
    const last = this.asked;
    const now = (this.asked = {
      logs: JSON.stringify([kind, type, asset, filter, from, to, online]),
      shown: JSON.stringify([by, unit, quantity, statistic, this.state.wanted, getLocale(), msg('Sum')]),
      sync: String(lastSync),
    });
    if (JSON.stringify(now) !== JSON.stringify(last)) void this.read();
    if (now.logs === last?.logs) return;
    if (online) void this.fetchOlder(now.logs);
    else this.state = { ...this.state, isFetching: false };
  }

  readonly updated = (): void => {
    const { figures } = this.state;
    const [canvas, probe] = [this.find<HTMLCanvasElement>('canvas'), this.find('.probe')];
    const theme = probe && readTheme(probe);
    const key = JSON.stringify([figures?.points, figures?.shape, figures?.unit, theme]);
    if (key === this.drawn?.key && canvas === this.drawn.canvas) return;
    this.drawn?.erase();
    const code = this.drawing.module;
    const points = figures?.points.slice(0, figures.shape === 'bars' ? MOST_BARS : Infinity) ?? [];
    this.drawn =
      canvas && code && figures && theme
        ? { key, canvas, erase: code.draw(canvas, figures, points, theme) }
        : undefined;
  };

  private readonly choose = (series?: Series): void => {
    this.host.quantity = series?.quantity ?? '';
    this.set({ wanted: series?.key });
  };

  private renderGap({ complete }: Figures): unknown {
    if (complete) return '';
    if (this.state.isFetching)
      return html`<p class="hint row" role="status"><span class="spinner"></span>${msg('Fetching older logs…')}</p>`;
    return notice('warning', msg('These figures may be incomplete, since some of the logs are not on this device.'));
  }

  private renderFigures(figures: Figures): TemplateResult {
    const { points, shape, summary } = figures;
    if (!points.length)
      return html`${empty(chartIcon, this.host.kind === 'weight' ? msg('Not weighed yet') : msg('No amounts to add up'))}${this.renderGap(figures)}`;
    const height = shape === 'bars' ? `height: ${Math.min(points.length, MOST_BARS) * BAR_HEIGHT + 36}px` : '';
    const canvas = () =>
      html`<canvas role="img" aria-label=${[this.title, ...figures.headings.slice(0, 2)].join(', ')}></canvas>`;
    const hints = [
      points.some(({ isShared }) => isShared) &&
        msg('A log with several assets is shared: it counts in each of their rows, and once in all.'),
      shape === 'bars' && points.length > MOST_BARS && msg('The chart shows the highest. The table has them all.'),
    ];
    return html`<div>
        <h3>${this.title}</h3>
        <p class="hint">
          ${[this.host.kind === 'weight' ? '' : figures.headings[1], summary].filter(Boolean).join(' · ')}
        </p>
      </div>
      ${this.renderGap(figures)}
      <div class="chart" part="chart" .style=${height} ?hidden=${shape === 'line' && points.length < 2}>
        ${this.drawing.render(canvas)}
      </div>
      ${hints.map((hint) => (hint ? html`<p class="hint">${hint}</p>` : ''))}
      <div class="figures">
        <details>
          <summary>${icon(chevronIcon)}${msg('Table')}</summary>
          ${renderTable(figures)}
          <div class="export">${this.exporting.render()}</div>
        </details>
      </div>`;
  }

  render(): TemplateResult {
    this.follow();
    const { host, farm } = this;
    const { figures, error } = this.state;
    return html`${host.hideControls || host.kind === 'weight' ? '' : renderToolbar(farm, host, figures, this.choose)}
      <div class="card field" part="card">
        <span class="probe" @transitionend=${this.updated}></span>
        ${error ? notice('danger', errorText(error)) : figures ? this.renderFigures(figures) : loading()}
      </div>`;
  }
}

export { ChartView as ElementView };
