// How a record in a backup meets the same record on the device. Each side says when it last changed each part.
import { listOf, sameValue } from '../../model/same.js';
import { entityOf } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { itemId } from '../../model/merge-lists.js';
import { itemTurn, itemTurnKey, SEEN, type EditTurns } from '../edit-turns.js';

export interface Side {
  readonly fields: Fields;
  readonly edited: EditTurns;
}

export interface MergeRules {
  readonly type: string;
  isFiles(field: string): boolean;
  /** Whether the device has changed this quantity in a way that the backup does not know. */
  isEditedHere(id: string): boolean;
}

export interface Merged extends Side {
  readonly isUpdated: boolean;
  /** The device keeps a value that differs from the backup's. */
  readonly isNewerHere: boolean;
}

const isIn = (list: unknown, item: unknown) => listOf(list).some((other) => itemId(other) === itemId(item));
const itemKeys = ({ edited }: Side, field: string) => Object.keys(edited).filter((key) => key.startsWith(`${field} `));

/** The keys of the items that a side has taken off the list. */
function removedBy(side: Side, field: string): string[] {
  const held = listOf(side.fields[field]).map((item) => itemTurnKey(field, item));
  return itemKeys(side, field).filter((key) => !held.includes(key));
}

/**
 * Each item follows the side that added or removed it last. Release 0.2.0 noted only when the list had changed. There an
 * item of the device's stays unless the device never touched that list, and one of the backup's comes if it is later.
 * Gives undefined where both sides replaced the same item: then no mix of the two is what anybody entered.
 */
function mergeList(field: string, ours: Side, theirs: Side, rules: MergeRules): unknown[] | undefined {
  const [own = 0, other = 0] = [ours.edited[field], theirs.edited[field]];
  const [mine, given] = [listOf(ours.fields[field]), listOf(theirs.fields[field])];
  const lead = (item: unknown) => itemTurn(theirs.edited, field, item) - itemTurn(ours.edited, field, item);
  const [hasOwnTurns, hasOtherTurns] = [ours, theirs].map((side) => itemKeys(side, field).length > 0);
  const isRemoved = (item: unknown) => !isIn(given, item) && (lead(item) > 0 || (!own && other > 0));
  const isUnseen = (item: unknown) =>
    !itemTurn(ours.edited, field, item) && other > 0 && (other > own || (hasOwnTurns && !hasOtherTurns));
  const going = mine.filter(isRemoved);
  const coming = given.filter((item) => !isIn(mine, item) && (lead(item) > 0 || isUnseen(item)));
  const onlyMine = mine.filter((item) => !isIn(given, item) && !going.includes(item));

  const removedThere = removedBy(theirs, field);
  const isOneGap =
    removedBy(ours, field).some((key) => removedThere.includes(key) && ours.edited[key] !== theirs.edited[key]) ||
    (/^(location|group)$/.test(field) && onlyMine.length === mine.length);
  if (isOneGap && onlyMine.length && coming.length) return undefined;
  if (going.some((item) => rules.isEditedHere(itemId(item)))) return undefined;
  const current = (item: unknown) => (other > own && given.find((it) => itemId(it) === itemId(item))) || item;
  return [...mine.filter((item) => !going.includes(item)).map(current), ...coming];
}

/** A figure and its unit are one fact, which is as late as the later of them. */
export const factTurn = (type: string, { edited }: Pick<Side, 'edited'>, field: string): number =>
  entityOf(type) === 'quantity' && /^(value|units)$/.test(field)
    ? Math.max(edited.value ?? 0, edited.units ?? 0)
    : (edited[field] ?? 0);

/** Of a single value, the later edit stands. Lists merge item by item, and files only ever add up. */
export function mergeRecord(ours: Side, theirs: Side, rules: MergeRules): Merged {
  const [fields, edited] = [{ ...ours.fields }, { ...ours.edited }];
  let isNewerHere = false;
  const takeTurns = (field: string) => {
    for (const key of [field, ...itemKeys(theirs, field), ...(field === 'quantity' ? itemKeys(theirs, SEEN) : [])])
      if (theirs.edited[key]) edited[key] = Math.max(edited[key] ?? 0, theirs.edited[key]);
  };
  const names = Object.keys({ ...theirs.fields, ...theirs.edited, ...ours.edited });
  for (const name of names.filter((it) => !/^(created|changed)$| /.test(it))) {
    const [mine, given] = [ours.fields[name], theirs.fields[name]];
    if (rules.isFiles(name)) fields[name] = [...listOf(mine), ...listOf(given).filter((it) => !isIn(mine, it))];
    else if (Array.isArray(mine) || Array.isArray(given)) {
      const merged = mergeList(name, ours, theirs, rules);
      if (merged) takeTurns(name);
      fields[name] = merged ?? mine;
      isNewerHere ||= listOf(given).some((item) => !isIn(fields[name], item)) || !merged;
    } else {
      const lead = factTurn(rules.type, theirs, name) - factTurn(rules.type, ours, name);
      if (lead > 0 || (lead === 0 && mine == null && !ours.edited[name])) {
        fields[name] = given ?? null;
        takeTurns(name);
      } else isNewerHere ||= !sameValue(mine, given);
    }
  }
  const isUpdated = Object.keys(fields).some((name) => !sameValue(fields[name], ours.fields[name]));
  return { fields, edited, isUpdated, isNewerHere };
}
