// When each part of a record was last changed. A restore goes by this, since two devices have no server between them.
import { itemId } from '../model/merge-lists.js';
import { listOf } from '../model/same.js';
import type { Fields } from '../model/types.js';

/**
 * A turn for each field that has been changed, under the field's name. An item that was added to a list or taken off it
 * has one too, under the field's name, a space and its id. Turns are counted as a record's `order` is.
 */
export type EditTurns = Readonly<Record<string, number>>;

export const itemTurnKey = (field: string, item: unknown): string => `${field} ${itemId(item)}`;

/** 0 for an item that has been as it is from the start. */
export const itemTurn = (edited: EditTurns | undefined, field: string, item: unknown): number =>
  edited?.[itemTurnKey(field, item)] ?? 0;

export const SEEN = 'seen';

/** A log keeps under this key the last edit that a quantity had when it was taken off. */
export const seenKey = (quantity: string): string => `${SEEN} ${quantity}`;

export const lastTurn = (edited: EditTurns = {}): number => Math.max(0, ...Object.values(edited));

/** The turns of a save that changed these fields from `old` to `now`. */
export function turnsOfSave(names: readonly string[], old: Fields, now: Fields, turn: number): EditTurns {
  const itemKeys = (name: string) => {
    if (!Array.isArray(now[name])) return [];
    const keysIn = (fields: Fields) => listOf(fields[name]).map((item) => itemTurnKey(name, item));
    const [had, has] = [keysIn(old), keysIn(now)];
    return [...had.filter((key) => !has.includes(key)), ...has.filter((key) => !had.includes(key))];
  };
  return Object.fromEntries([...names, ...names.flatMap(itemKeys)].map((key) => [key, turn]));
}
