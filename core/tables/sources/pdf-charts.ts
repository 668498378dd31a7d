// A chart's scale, its labels and its legend are text like any other, and would fall into the table beside it.
import { groupBy } from '../../model/chunks.js';

/** A run of text, in points from the page's top left corner. */
export interface Run {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
  /** It reads upwards, as the heading of a narrow column may. */
  readonly turned: boolean;
}

const endOf = ({ x, width }: Run) => x + width;
const valueOf = ({ text }: Run) => Number(text.replace(/[$,%]/g, ''));

/** Round numbers under one another that fall by the same step, evenly spaced. */
function findScales(runs: readonly Run[]): Run[][] {
  const figures = runs.filter(({ text }) => /^-?\$?[\d,]*\.?\d+%?$/.test(text.trim()));
  const scales: Run[][] = [];
  for (const stack of groupBy(figures, (run) => `${Math.round(endOf(run) / 3)}`).values()) {
    stack.sort((one, other) => one.y - other.y);
    const step = (at: number) =>
      [valueOf(stack[at - 1]!) - valueOf(stack[at]!), stack[at]!.y - stack[at - 1]!.y] as const;
    for (let from = 0, at = 2; at <= stack.length; at++) {
      const [fall, space] = step(from + 1);
      if (at < stack.length && Math.abs(step(at)[0] - fall) < 1e-6 && Math.abs(step(at)[1] - space) < 1) continue;
      if (at - from > 4 && fall > 0 && (fall !== 1 || stack[from]!.text.includes('.')))
        scales.push(stack.slice(from, at));
      from = at - 1;
    }
  }
  return scales;
}

/**
 * The text of the chart that a scale belongs to, as far as the labels along its foot. A table's column has no such
 * labels.
 */
function chartOf(scale: readonly Run[], runs: readonly Run[]): readonly Run[] {
  const [top, bottom] = [scale[0]!, scale.at(-1)!];
  const { size } = top;
  const beyond = runs.filter(({ x }) => x > endOf(bottom) - size);
  const foot = beyond.filter(({ y }) => y > bottom.y + size / 2 && y < bottom.y + size * 2.5);
  const right = foot.reduce((most, run) => Math.max(most, endOf(run)), -Infinity);
  const startsRow = (tick: Run) => beyond.some((run) => run !== tick && run.x < right && Math.abs(run.y - tick.y) < 1);
  if (!foot.length || scale.filter(startsRow).length > scale.length / 2) {
    // Depths or sizes that head the rows of a table fall evenly too, but all of them have figures beside them.
    const hasFigure = (tick: Run) =>
      runs.some(
        (run) =>
          Math.abs(run.y - tick.y) < 1 && !scale.includes(run) && valueOf(run) !== valueOf(tick) && /\d/.test(run.text),
      );
    return scale.every(hasFigure) ? [] : scale;
  }
  const left = Math.min(...scale.map(({ x }) => x));
  return runs.filter(
    ({ x, y, turned }) =>
      x >= left - (turned ? size * 4 : 1) && x < right + size && y > top.y - size * 3.5 && y < bottom.y + size * 5,
  );
}

export function withoutCharts(runs: readonly Run[]): Run[] {
  const charts = new Set(findScales(runs).flatMap((scale) => chartOf(scale, runs)));
  return runs.filter((run) => !charts.has(run));
}
