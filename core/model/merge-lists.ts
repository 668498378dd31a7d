// The three-way merge of a list. Additions and removals merge, but two changes to one item do not.
import { fingerprint, isRef, listOf, sameValue } from './same.js';
import type { Fields } from './types.js';

/** What makes two items of a list the same item. */
export const itemId = (item: unknown): string => (isRef(item) ? item.id : fingerprint(item));
const byItemId = (list: unknown) => new Map(listOf(list).map((item) => [itemId(item), item]));

/** Equal but for their order. */
export function sameItems(a: unknown, b: unknown): boolean {
  const [first, second] = [byItemId(a), byItemId(b)];
  return first.size === second.size && [...first].every(([key, item]) => sameValue(item, second.get(key)));
}

/** Applies to `remote` what `local` added to, changed in and removed from `base`. */
export function applyListEdit(base: unknown, local: unknown, remote: unknown): unknown[] {
  if (sameValue(base, remote)) return [...listOf(local)];
  const [was, ours, merged] = [byItemId(base), byItemId(local), byItemId(remote)];
  for (const key of was.keys()) if (!ours.has(key)) merged.delete(key);
  for (const [key, item] of ours) {
    if (!was.has(key) || (merged.has(key) && !sameValue(item, was.get(key)))) merged.set(key, item);
  }
  return [...merged.values()];
}

/** A move's place and an assignment's group each answer one question, so two people who fill one in do not add to each other. */
export const isOneAnswer = (record: Fields, field: string): boolean =>
  Boolean((field === 'location' && record.is_movement) || (field === 'group' && record.is_group_assignment));

export interface MergedList {
  /** All that both sides did. Where they changed the same item, it has the local side's. */
  readonly mine: unknown[];
  /** The same list with the other side's items instead. It is there only in a conflict. */
  readonly theirs?: unknown[];
}

/** A list has no edit of an item, only a removal and an addition. So to do both counts as replacing what was removed. */
export function mergeLists(base: unknown, local: unknown, remote: unknown, oneAnswer = false): MergedList {
  const merged = applyListEdit(base, local, remote);
  if (sameValue(base, remote)) return { mine: merged };
  const [was, ours, others] = [byItemId(base), byItemId(local), byItemId(remote)];
  const onlyIn = (one: typeof was, other: typeof was) =>
    new Set([...one.keys()].filter((key) => !was.has(key) && !other.has(key)));
  const [myItems, theirItems] = [onlyIn(ours, others), onlyIn(others, ours)];
  const isOneGap = was.size ? [...was.keys()].some((key) => !ours.has(key) && !others.has(key)) : oneAnswer;
  const bothReplace = isOneGap && myItems.size > 0 && theirItems.size > 0;
  const without = (keys: Set<string>) => merged.filter((item) => !bothReplace || !keys.has(itemId(item)));
  const mine = without(theirItems);
  // A reference can also be changed in place, as by a photo's description.
  const theirs = without(myItems).map((item) => {
    const other = others.get(itemId(item));
    return other === undefined || sameValue(other, was.get(itemId(item))) || !was.has(itemId(item)) ? item : other;
  });
  return sameItems(mine, theirs) ? { mine } : { mine, theirs };
}

/** `remote` may or may not hold `sent`. This takes out of it whatever that did to `base` and `local` has since undone. */
export function withoutWithdrawn(base: unknown, sent: unknown, local: unknown, remote: unknown): unknown[] {
  const [was, between, now, rest] = [byItemId(base), byItemId(sent), byItemId(local), byItemId(remote)];
  for (const key of between.keys()) if (!was.has(key) && !now.has(key)) rest.delete(key);
  for (const [key, item] of was) if (now.has(key) && !between.has(key) && !rest.has(key)) rest.set(key, item);
  return [...rest.values()];
}
