// How one fact's unsent edit meets later edits and the server's copies. No clock has a say in any of it.
import { amountConflict, isFigureOrUnit } from '../../model/amounts.js';
import { isOneAnswer, mergeLists, sameItems, withoutWithdrawn } from '../../model/merge-lists.js';
import { isEmpty, sameValue } from '../../model/same.js';
import type { Conflict, Fields } from '../../model/types.js';
import { viewOf, type Change, type Row } from '../row.js';
import { asFields, changedFacts, factIn, fieldsOfFact, readChange, writeChange } from './facts.js';

/** The values that stand against this device's: its rivals, and then the server's, if that has changed too. */
export function otherSides(row: Row, field: string): unknown[] {
  const { server } = row;
  const { base, value, rivals = [] } = readChange(row, field) ?? {};
  if (!server || !(field in server) || !readChange(row, field) || Array.isArray(value)) return rivals;
  const remote = factIn(row, field, server);
  return sameValue(remote, base) || sameValue(remote, value) ? rivals : [...rivals, remote];
}

export function conflictIn(row: Row, field: string): Conflict | undefined {
  const others = otherSides(row, field);
  if (!others.length) return undefined;
  const [{ base, value: local }, [remote]] = [readChange(row, field) as Change, others];
  if (!isFigureOrUnit(row.type, field)) return { field, base, local, remote };
  return amountConflict(base as Fields, local as Fields, remote as Fields);
}

export const conflictsIn = (row: Row): Conflict[] => changedFacts(row).flatMap((field) => conflictIn(row, field) ?? []);

const merge = (row: Row, field: string, [base, local, remote]: unknown[]) =>
  mergeLists(base, local, remote, isOneAnswer(viewOf(row).fields, field));

/** Somebody else has made `from` into `to`. That is taken into the list, and into each of its rivals. */
function takeListEdit(row: Row, field: string, from: unknown, to: unknown): void {
  const change = row.changes[field] as Change;
  const { mine, theirs } = merge(row, field, [from, change.value, to]);
  const rivals = (change.rivals ?? []).map((rival) => merge(row, field, [from, rival, to]).mine);
  Object.assign(change, { value: mine, rivals: theirs ? [...rivals, theirs] : rivals });
}

/** Brings a list up to date with the server's, and drops an edit that no longer changes anything. */
export function tidy(row: Row, field: string): void {
  const { server } = row;
  const change = readChange(row, field);
  if (!change) return;
  const isOpen = change.sent ?? (server && !(field in server));
  if (server && !isOpen && Array.isArray(change.value)) {
    takeListEdit(row, field, change.base, server[field]);
    change.base = server[field];
  }
  const same = Array.isArray(change.value) ? sameItems : sameValue;
  change.rivals = change.rivals?.filter(
    (rival, at, all) => !same(rival, change.value) && all.findIndex((other) => same(other, rival)) === at,
  );
  if (!change.rivals?.length) delete change.rivals;
  const changesNothing = server ? sameValue(change.value, factIn(row, field, server)) : isEmpty(change.value);
  writeChange(row, field, changesNothing && !isOpen && !change.rivals ? undefined : change);
}

export const currentOf = (row: Row, field: string): unknown =>
  (readChange(row, field) ?? { value: factIn(row, field, row.server) }).value ?? null;

/** Records that a user who saw `before` made it `value`. If it had become something else meanwhile, both are kept. */
export function editFact(row: Row, field: string, before: unknown, value: unknown): void {
  const current = currentOf(row, field);
  const change = readChange(row, field);
  if (Array.isArray(value)) {
    const { mine, theirs } = merge(row, field, [before, value, current]);
    // What the edit adds or removes holds on both sides of an open conflict, but a replacement is only this side's.
    const rivals = (change?.rivals ?? []).map((rival) => merge(row, field, [before, rival, value]).mine);
    writeChange(row, field, { base: current, ...change, value: mine, rivals: theirs ? [...rivals, theirs] : rivals });
  } else if (change) {
    if (!sameValue(before, current)) (change.rivals ??= []).push(current);
    writeChange(row, field, { ...change, value });
  } else writeChange(row, field, { base: row.server ? before : (factIn(row, field, {}) ?? null), value });
  for (const name of fieldsOfFact(row, field)) {
    delete row.kept?.[name];
    row.yielding &&= row.yielding.filter((other) => other !== name);
  }
  tidy(row, field);
}

/** The same for one field, by a user who saw the rest of its fact as it now stands. */
export function edit(row: Row, field: string, before: unknown, value: unknown): void {
  const withRest = (own: unknown) =>
    factIn(row, field, { ...asFields(row, field, currentOf(row, field)), [field]: own });
  editFact(row, field, withRest(before), withRest(value));
}

/** Keeps another value beside this device's, until somebody chooses. */
export function addRival(row: Row, field: string, mine: unknown, rival: unknown): void {
  const change = readChange(row, field) ?? { base: factIn(row, field, row.server) ?? null };
  writeChange(row, field, { ...change, value: mine, rivals: [...((change as Change).rivals ?? []), rival] });
  tidy(row, field);
}

/** The push is known to have been applied, and left the server with `result`. Without one, it holds what was sent. */
export function arrived(row: Row, field: string, result?: Fields): void {
  const { sent, ...change } = readChange(row, field) ?? {};
  if (!sent) return;
  const base = result && !Array.isArray(sent.value) ? factIn(row, field, result) : sent.value;
  const { value, rivals } = change as Change;
  writeChange(row, field, sameValue(value, sent.value) && !rivals ? undefined : { value, rivals, base });
}

/** The push may or may not have been applied, and the server now holds `copy`. */
export function mayHaveArrived(row: Row, field: string, copy: Fields): void {
  const { sent, ...rest } = readChange(row, field) ?? {};
  if (!sent) return;
  const [change, remote] = [rest as Change, factIn(row, field, copy)];
  writeChange(row, field, change);
  if (Array.isArray(change.value)) {
    // What was sent and then taken back here is this device's own, and no edit of somebody else's.
    takeListEdit(row, field, change.base, withoutWithdrawn(change.base, sent.value, change.value, remote));
    change.base = remote;
  } else if (sameValue(remote, sent.value)) writeChange(row, field, { ...change, base: remote });
}

/** A write of `sent`, made for a server that held `expected`, met `slipped` there instead. That is taken back in. */
export function overwrote(row: Row, field: string, copies: Record<'expected' | 'sent' | 'slipped', Fields>): void {
  const [expected, sent, slipped] = [copies.expected, { ...copies.expected, ...copies.sent }, copies.slipped].map(
    (copy) => factIn(row, field, copy),
  );
  if (!(field in copies.slipped) || sameValue(slipped, expected) || sameValue(slipped, sent)) return;
  const value = readChange(row, field) || !isFigureOrUnit(row.type, field) ? currentOf(row, field) : sent;
  if (!Array.isArray(sent)) return addRival(row, field, value, slipped);
  row.changes[field] ??= { base: value, value };
  takeListEdit(row, field, expected, slipped);
  tidy(row, field);
}

/** Settles the conflict that is shown, in favour of `fact`. Another that lay behind it is shown next. */
export function choose(row: Row, field: string, fact: unknown): void {
  const change = readChange(row, field) as Change;
  if (change.rivals?.length) change.rivals.shift();
  else change.base = factIn(row, field, row.server);
  writeChange(row, field, { ...change, value: fact });
  tidy(row, field);
}
