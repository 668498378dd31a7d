// How one field's unsent edit meets later edits and the server's copies. No clock has a say in any of it.
import { mergeLists } from '../../model/merge.js';
import { isEmpty, sameValue } from '../../model/same.js';
import type { Conflict } from '../../model/types.js';
import { valueOf, type Change, type Row } from '../row.js';

export function conflictIn({ server, changes }: Row, field: string): Conflict | undefined {
  const { base, value: local, rivals } = changes[field] as Change;
  if (rivals?.length) return { field, base, local, remote: rivals[0] };
  if (!server || !(field in server) || Array.isArray(local)) return undefined;
  const remote = server[field];
  return sameValue(remote, base) || sameValue(remote, local) ? undefined : { field, base, local, remote };
}

export const conflictsIn = (row: Row): Conflict[] =>
  Object.keys(row.changes).flatMap((field) => conflictIn(row, field) ?? []);

/** Brings a list up to date with the server's, and drops an edit that no longer changes anything. */
export function tidy(row: Row, field: string): void {
  const { server, changes } = row;
  const change = changes[field];
  if (!change) return;
  change.rivals = change.rivals?.filter((rival) => !sameValue(rival, change.value));
  if (!change.rivals?.length) delete change.rivals;
  if (change.sent || change.rivals || (server && !(field in server))) return;
  if (server && Array.isArray(change.value)) {
    change.value = mergeLists(change.base, change.value, server[field]);
    change.base = server[field];
  }
  if (server ? sameValue(change.value, server[field]) : isEmpty(change.value)) delete changes[field];
}

/** Records that a user who saw `before` made it `value`. If it had become something else meanwhile, both are kept. */
export function edit(row: Row, field: string, before: unknown, value: unknown): void {
  const current = valueOf(row, field) ?? null;
  const change = row.changes[field];
  if (Array.isArray(value)) {
    row.changes[field] = { base: current, ...change, value: mergeLists(before, value, current) };
  } else if (change) {
    if (!sameValue(before, current)) (change.rivals ??= []).push(current);
    change.value = value;
  } else row.changes[field] = { base: row.server ? before : null, value };
  delete row.kept?.[field];
  row.yielding &&= row.yielding.filter((other) => other !== field);
  tidy(row, field);
}

/** The push is known to have been applied, and left the server with `result`. */
export function arrived(row: Row, field: string, result: unknown): void {
  const change = row.changes[field];
  if (!change?.sent) return;
  const sent = change.sent.value;
  delete change.sent;
  if (sameValue(change.value, sent) && !change.rivals) delete row.changes[field];
  else change.base = Array.isArray(sent) ? sent : result;
}

/** The push may or may not have been applied, and the server now holds `remote`. */
export function mayHaveArrived(change: Change, remote: unknown): void {
  if (!change.sent) return;
  const sent = change.sent.value;
  delete change.sent;
  if (Array.isArray(change.value)) {
    // What was added and then removed here has to go, even if the server got it in between.
    change.value = mergeLists(sent, change.value, mergeLists(change.base, change.value, remote));
    change.base = remote;
  } else if (sameValue(remote, sent)) change.base = remote;
}

/** A write of `sent`, made for a server that held `expected`, replaced `slipped` instead. That is taken back in. */
export function overwrote(
  row: Row,
  field: string,
  { expected, sent, slipped }: Record<'expected' | 'sent' | 'slipped', unknown>,
): void {
  const value = valueOf(row, field);
  const change = (row.changes[field] ??= { base: value, value });
  if (Array.isArray(sent)) change.value = mergeLists(expected, value, slipped);
  else (change.rivals ??= []).push(slipped);
  tidy(row, field);
}

/** Settles the conflict that is shown. Another that lay behind it is shown next. */
export function choose(row: Row, field: string, value: unknown): void {
  const change = row.changes[field] as Change;
  if (change.rivals?.length) change.rivals.shift();
  else change.base = row.server?.[field];
  change.value = value;
  tidy(row, field);
}
