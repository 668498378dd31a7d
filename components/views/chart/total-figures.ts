import { msg, str } from '@lit/localize';
import type { Farm, TotalsOptions, TotalsRow } from '../../../core/index.js';
import { groupBy, isPeriod, periodStart, type Period } from '../../../core/model/index.js';
import { measureOf } from '../../../core/tables/index.js';
import { figure, words } from '../../base/amounts.js';
import { fullDay, monthName } from '../../base/dates.js';
import { typeLabel, wordsOf } from '../../base/records.js';
import { TimeCell } from '../../base/time-cell.js';
import { isBodyWeight } from '../../base/weighings.js';
import { daySpan } from '../log-list/selection.js';
import { about } from '../log-list/source.js';
import type { ChartHost, Figures, Series } from './figures.js';

type Statistic = 'sum' | 'mean' | 'min' | 'max' | 'last';

/** With more periods than this between the first and the last, a chart draws a line over time. */
const MOST_COLUMNS = 400;

export const groupings = (): Record<string, string> => ({
  day: msg('Day'),
  week: msg('Week'),
  month: msg('Month'),
  year: msg('Year'),
  crop: msg('Crop or breed'),
  asset: msg('Asset'),
  location: msg('Location'),
  label: msg('Label'),
});

const statistics = (): Record<Statistic, string> => ({
  sum: msg('Sum'),
  mean: msg('Mean'),
  min: msg('Lowest'),
  max: msg('Highest'),
  last: msg('Last'),
});

function filterOf({ type, asset, filter, from, to }: ChartHost) {
  const [first, last] = daySpan(from, to).map((time) => (Number.isFinite(time) ? new Date(time) : undefined));
  const types = wordsOf(type);
  return {
    $and: [
      types.length ? { type: types } : {},
      ...about(wordsOf(asset)),
      filter ?? {},
      { timestamp: { $gte: first, $lte: last } },
    ],
  };
}

/** The commonest first. Where a unit has several labels, they are also offered together, as a harvest's are by default. */
function seriesIn(rows: readonly TotalsRow[], { type, by }: ChartHost): Series[] {
  const isPooled = by === 'label' || /^(log--)?harvest$/.test(type);
  const count = (some: readonly TotalsRow[]) => some.reduce((sum, row) => sum + row.count, 0);
  const counted = [...groupBy(rows, ({ measure, unit }) => JSON.stringify([measure, unit])).values()].flatMap(
    (ofUnit) => {
      const { measure, unit } = ofUnit[0] as TotalsRow;
      const entry = (quantity: string | undefined, name: string, rank: number) => ({
        series: {
          key: JSON.stringify([quantity, measure, unit]),
          quantity,
          measure,
          unit,
          name: name ? words(name, unit && `(${unit})`) : unit || msg('Amount'),
        },
        rank,
      });
      const labels = [...groupBy(ofUnit, (row) => row.quantityLabel ?? '')];
      const each = by === 'label' ? [] : labels.map(([label, some]) => entry(label, label, count(some)));
      return each.length === 1 ? each : [entry(undefined, msg('All'), isPooled ? count(ofUnit) : 0), ...each];
    },
  );
  return counted.sort((a, b) => b.rank - a.rank).map(({ series }) => series);
}

/** Rain and harvests add up. Temperatures, an animal's weights and the rates of different fields do not. */
function addsUp(row: TotalsRow, { type, by }: ChartHost): boolean {
  const measure = row.measure || measureOf(row.unit) || '';
  if (/^(log--)?(harvest|seeding|transplanting)$/.test(type)) return measure !== 'rate' || by === 'location';
  if (measure === 'rate' || row.unit.includes('/'))
    return /^(log--)?input$/.test(type) && /^(asset|location)$/.test(by);
  if (/^(log--)?input$/.test(type)) return true;
  if (/lab_test/.test(type) || (isBodyWeight(row) && !!type)) return false;
  if (measure === 'length') return /rain|precip|snow|irrig|regen|nieder|lluvia|pluie|^$/i.test(row.quantityLabel ?? '');
  return /^(count|weight|area|volume)$/.test(measure) || (!measure && /^\p{L}{4,}$/u.test(row.unit));
}

function periodName(period: Period, time: number): string {
  if (period === 'year') return String(new Date(time).getFullYear());
  return period === 'month' ? monthName(time) : fullDay(time);
}

function slotsBetween(period: Period, first: number, last: number): Figures['slots'] {
  const slots = [];
  for (let time = first; time <= last; time = +periodStart(period, new Date(time), 1)) {
    if (slots.push({ time, name: periodName(period, time) }) > MOST_COLUMNS) return undefined;
  }
  return slots;
}

/** `wanted` is the key of the series that the user chose. */
export async function totalFigures(
  farm: Farm,
  chart: ChartHost,
  deviceOnly: boolean,
  wanted?: string,
): Promise<Figures> {
  const { by, type } = chart;
  const query = { filter: filterOf(chart), by, unit: chart.unit || undefined, eachLabel: true } as TotalsOptions;
  const { rows: labelled, complete } = await farm.log.totals({ ...query, deviceOnly });
  const series = seriesIn(labelled, chart);
  const name = chart.quantity?.toLowerCase();
  const named = series.filter(({ quantity }) => !name || by === 'label' || quantity?.toLowerCase() === name);
  const chosen = named.find(({ key }) => key === wanted) ?? named[0];
  const isChosen = (row: TotalsRow) =>
    row.measure === chosen?.measure && row.unit === chosen.unit && row.quantityLabel === chosen.quantity;
  const again = async (more: TotalsOptions) =>
    (await farm.log.totals({ ...query, eachLabel: chosen?.quantity !== undefined, deviceOnly: true, ...more })).rows;
  const rows = (chosen && chosen.quantity === undefined ? await again({}) : labelled).filter(isChosen);
  const usual = rows[0] && !addsUp(rows[0], chart) ? 'mean' : 'sum';
  const statistic = Object.hasOwn(statistics(), chart.statistic) ? (chart.statistic as Statistic) : usual;
  const unit = chosen?.unit ?? '';
  const period = isPeriod(by) ? by : undefined;
  const points = rows.map((row) => {
    const time = period && Date.parse(`${row.start}T00:00`);
    const name =
      period && time !== undefined
        ? periodName(period, time)
        : row.label || (row.key ? msg('Not on this device') : msg('None'));
    const cell = time !== undefined && period !== 'year' ? new TimeCell(new Date(time), false) : name;
    return { name, cell, time, value: row[statistic], second: row.count, isShared: row.shared };
  });
  if (!period) points.sort((a, b) => b.value - a.value);
  const slots =
    period && statistic === 'sum' ? slotsBetween(period, points[0]?.time ?? 1, points.at(-1)?.time ?? 0) : undefined;
  // Rows that share a log would count it twice.
  const whole = rows.some(({ shared }) => shared) ? (await again({ by: undefined })).filter(isChosen) : rows;
  const total = words(figure(whole.reduce((sum, row) => sum + row.sum, 0)), unit);
  const kinds = wordsOf(type).map((it) => typeLabel(farm, it.includes('--') ? it : `log--${it}`));
  return {
    title: chosen?.quantity || kinds.join(', ') || msg('Totals'),
    summary: statistic === 'sum' && !unit.includes('/') ? msg(str`In all: ${total}`) : '',
    headings: [
      by === 'week' ? msg('Week from') : (groupings()[by] ?? ''),
      words(statistics()[statistic], unit && `(${unit})`),
      msg('Values'),
    ],
    shape: slots ? 'columns' : period ? 'line' : 'bars',
    ...{ unit, points, slots, complete, series, chosen },
  };
}
