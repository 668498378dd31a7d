// Which writes go first, which go together, and which may go side by side.
import { groupBy } from '../model/chunks.js';
import { refsIn } from '../model/same.js';
import type { Fields } from '../model/types.js';

/** Small enough for PHP's usual limits of time and memory, and for a proxy's 1 MB. */
export const MOST_WRITES = 75;
const MOST_BYTES = 400_000;

export const referredIds = (fields: Fields): string[] =>
  Object.values(fields).flatMap((value) => refsIn(value).map(({ id }) => id));

/** Each item after those that it needs, and otherwise in the given order. */
export function inDependencyOrder<T extends { id: string }>(items: readonly T[], needs: (item: T) => string[]): T[] {
  const waiting = new Map(items.map((item) => [item.id, item]));
  const ordered: T[] = [];
  const place = (id: string) => {
    const item = waiting.get(id);
    if (!item) return;
    waiting.delete(id);
    needs(item).forEach(place);
    ordered.push(item);
  };
  for (const { id } of items) place(id);
  return ordered;
}

/** How much of a batch the write of these fields fills. `weight` counts it as that many writes. */
export const shareOfBatch = (fields: Fields, weight = 1): number =>
  Math.max(weight / MOST_WRITES, JSON.stringify(fields).length / MOST_BYTES);

/** A little over 1, since the shares of a full batch do not add up exactly. */
export const FULL_BATCH = 1.001;

export function inBatches<T extends { fields: Fields }>(writes: readonly T[]): T[][] {
  const batches: T[][] = [];
  let fill = Infinity;
  for (const write of writes) {
    const share = shareOfBatch(write.fields);
    if ((fill += share) > FULL_BATCH) {
      batches.push([]);
      fill = share;
    }
    batches.at(-1)?.push(write);
  }
  return batches;
}

/** Between logs of the same time, the server works out a location, group or inventory by which came last. */
const countsInOrder = (fields: Fields) => fields.is_movement || fields.is_group_assignment || fields.inventory_asset;

/**
 * Splits what is too much for one batch into two lanes, which the server can work on at once. Records that refer to
 * each other share a lane. So do all whose order may matter, which is all but those that are plainly `isNew`.
 */
export function inLanes<T extends { id: string }>(
  items: readonly T[],
  describe: (item: T) => { fields: Fields; isNew: boolean },
): (readonly T[])[] {
  if (items.length <= MOST_WRITES) return [items];
  const leaders = new Map(['', ...items.map(({ id }) => id)].map((id) => [id, id]));
  const leaderOf = (id: string): string => {
    for (let next = leaders.get(id) ?? id; next !== id; next = leaders.get(id) ?? id) id = next;
    return id;
  };
  for (const item of items) {
    const { fields, isNew } = describe(item);
    for (const id of [...referredIds(fields), ...(isNew && !countsInOrder(fields) ? [] : [''])])
      if (leaders.has(id)) leaders.set(leaderOf(item.id), leaderOf(id));
  }
  const [first, second] = [new Set<T>(), new Set<T>()];
  for (const family of groupBy(items, ({ id }) => leaderOf(id)).values()) {
    const lane = first.size > second.size ? second : first;
    for (const item of family) lane.add(item);
  }
  return [first, second].flatMap((lane) => (lane.size ? [items.filter((item) => lane.has(item))] : []));
}
