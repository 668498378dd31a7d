import type { Doubt } from '../../tables/doubts.js';
import type { ReadQuantity } from '../../tables/reading.js';
import { cellKey, own, type Choices } from './choices.js';
import { isLeftOut, type IndexedTable } from './ticks.js';

/** The values that one answer settles. */
export interface OpenDoubt {
  readonly doubt: Doubt;
  readonly first: ReadQuantity;
  readonly series: Set<string>;
  count: number;
}

/** These are about what a series is, so each series needs an answer of its own. */
export const isOfSeries = ({ code }: Doubt): boolean =>
  /^(unit-unclear|label-unclear|maybe-no-measurement)$/.test(code);

/** The doubts that no choice has answered, those with the most values first. */
export function openDoubts({ doubtful }: IndexedTable, choices: Choices): OpenDoubt[] {
  const groups = new Map<string, OpenDoubt>();
  for (const quantity of doubtful) {
    if (isLeftOut(choices, quantity) || choices.cells?.[cellKey(quantity)]?.on !== undefined) continue;
    for (const doubt of quantity.doubts ?? []) {
      if (own(choices.series, quantity.series)?.accepted?.includes(doubt.code)) continue;
      const key = isOfSeries(doubt) ? `${doubt.code} ${quantity.series}` : doubt.code;
      const group = groups.get(key) ?? { doubt, first: quantity, series: new Set(), count: 0 };
      groups.set(key, group);
      group.series.add(quantity.series);
      group.count += 1;
    }
  }
  return [...groups.values()].sort((a, b) => b.count - a.count);
}
