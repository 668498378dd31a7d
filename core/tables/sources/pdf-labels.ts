import type { Run } from './pdf-charts.js';

/**
 * A label that wraps in a narrow cell has its figures between its two lines. This moves the label to the figures' line.
 */
export function withLabelsUnwrapped(runs: readonly Run[]): Run[] {
  const sorted = runs.toSorted((one, other) => one.y - other.y);
  const changed = new Map<Run, Run | undefined>();
  sorted.forEach((figure, at) => {
    if (!/^[-<>$]? ?[\d.,]+%?$/.test(figure.text.trim())) return;
    const { x, y, size } = figure;
    let [from, to] = [at, at];
    while (from > 0 && y - sorted[from - 1]!.y < size * 0.85) from--;
    while (to < sorted.length && sorted[to]!.y - y < size * 0.85) to++;
    const left = sorted.slice(from, to).filter((run) => run.x + run.width < x && !run.turned);
    const [upper, lower, more] = left;
    if (!upper || !lower || more || changed.has(upper) || changed.has(lower)) return;
    const isAround = y - upper.y > size * 0.25 && lower.y - y > size * 0.25;
    const isStacked = upper.x < lower.x + lower.width && lower.x < upper.x + upper.width;
    if (!isAround || !isStacked || !/\p{L}/u.test(upper.text)) return;
    const wider = upper.width > lower.width ? upper : lower;
    changed.set(upper, { ...wider, y, text: `${upper.text.trim()} ${lower.text.trim()}` }).set(lower, undefined);
  });
  return runs.flatMap((run) => (changed.has(run) ? (changed.get(run) ?? []) : run));
}
