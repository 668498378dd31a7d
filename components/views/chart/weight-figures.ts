import { msg, str } from '@lit/localize';
import type { Farm } from '../../../core/index.js';
import { figure, words } from '../../base/amounts.js';
import { TimeCell } from '../../base/time-cell.js';
import { fullDay } from '../../base/dates.js';
import { wordsOf } from '../../base/records.js';
import { dailyGain, gainText, readWeighings } from '../../base/weighings.js';
import { daySpan } from '../log-list/selection.js';
import type { ChartHost, Figures } from './figures.js';

export async function weightFigures(farm: Farm, chart: ChartHost, deviceOnly: boolean): Promise<Figures> {
  const [id, other] = wordsOf(chart.asset);
  if (!id || other) throw new Error(msg('A chart of weight needs the id of one asset.'));
  const { days, unit, complete } = await readWeighings(farm, id, { deviceOnly, unit: chart.unit });
  const [from, to] = daySpan(chart.from, chart.to);
  const points = days
    .map((day, at) => {
      const { time, weight } = day;
      return {
        name: fullDay(time),
        cell: new TimeCell(new Date(time), false),
        time,
        value: weight,
        second: dailyGain(days[at - 1], day),
      };
    })
    .filter(({ time }) => time >= from && time <= to);
  const last = points.at(-1);
  const inUnit = (name: string) => words(name, unit && `(${unit})`);
  const latest = last && msg(str`${words(figure(last.value), unit)} on ${last.name}`);
  return {
    title: msg('Weight'),
    summary: [latest, gainText(last?.second, unit)].filter(Boolean).join(' · '),
    headings: [msg('Date'), inUnit(msg('Weight')), inUnit(msg('Daily gain'))],
    shape: 'line',
    series: [],
    ...{ unit, points, complete },
  };
}
