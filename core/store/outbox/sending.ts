// The store's side of a push: what is noted before a write goes out, and what is made of its outcome.
import type { Flat } from '../../model/entity.js';
import { sameValue } from '../../model/same.js';
import type { ErrorInfo, Fields } from '../../model/types.js';
import { absorb, absorbDeletion, evict, keepField } from '../records/absorb.js';
import { arrived, conflictIn, overwrote, tidy } from '../records/changes.js';
import { outdateComputed } from '../records/computed.js';
import type { Ledger } from '../ledger.js';
import { asSpeltIn } from '../records/spelling.js';
import { hasKeys, isParked, valueOf, type Fault, type Row } from '../row.js';

export interface Claim extends Flat {
  readonly method: 'POST' | 'PATCH' | 'DELETE';
  /** What the server is believed to hold in each field that is written. */
  readonly expected: Fields;
}

export function fieldsToWrite(row: Row): Fields {
  const names = Object.keys(row.changes).filter((field) =>
    row.server ? !conflictIn(row, field) : !row.later?.includes(field),
  );
  return Object.fromEntries(
    [...names, ...(row.relink && row.server ? ['quantity'] : [])].map((name) => [name, valueOf(row, name)]),
  );
}

export const needsWrite = (row: Row): boolean =>
  !row.gone &&
  !isParked(row.fault) &&
  (row.deleting || !row.server || hasKeys(row.lookups) || hasKeys(fieldsToWrite(row)));

/** Notes what is about to be sent. Once that is committed, a crash or a lost answer leaves enough to find out the rest. */
export function claim(ledger: Ledger, row: Row): Claim {
  const { id, type, server } = row;
  if (row.deleting) return { id, type, method: 'DELETE', fields: {}, expected: {} };
  const fields = fieldsToWrite(row);
  for (const [field, change] of Object.entries(row.changes)) if (field in fields) change.sent = { value: change.value };
  if (!server) row.attempted = true;
  ledger.put(row);
  const expected = Object.fromEntries(Object.keys(fields).map((field) => [field, server?.[field]]));
  return { id, type, method: server ? 'PATCH' : 'POST', fields, expected };
}

/** The write was applied. `guard` is the server's copy from just before it, which shows an edit that slipped in. */
export async function settleWrite(ledger: Ledger, write: Claim, answer: Flat, guard?: Flat): Promise<void> {
  const row = await ledger.get(write.id);
  const [copy = answer, before] = [answer, guard].map((it) => (it && row ? asSpeltIn(row, ledger.catalog, it) : it));
  if (row) {
    for (const [field, change] of Object.entries(row.changes)) {
      if (!(field in copy.fields)) keepField(row, field);
      else if (change.sent) arrived(row, field, copy.fields[field]);
      // Edited in flight: what is in the answer is our own write, or the server's default.
      else if (field in write.fields) change.base = Array.isArray(change.value) ? change.base : copy.fields[field];
      else if (!row.server && !Array.isArray(change.value)) change.base = copy.fields[field];
    }
    await outdateComputed(ledger, row.type, [row.server, copy.fields]);
    ledger.put(
      Object.assign(row, {
        server: { ...copy.fields },
        fault: undefined,
        // So that `absorb` takes it for news.
        stale: 1,
        relink: row.relink && !('quantity' in write.fields),
      }),
    );
  }
  await absorb(ledger, [copy], { extent: 'whole', used: Date.now() });
  const settled = (await ledger.get(write.id)) as Row;
  for (const [field, sent] of Object.entries(write.fields)) {
    const [expected, slipped] = [write.expected[field], before?.fields[field]];
    if (slipped === undefined || sameValue(slipped, expected) || sameValue(slipped, sent)) continue;
    overwrote(settled, field, { expected, sent, slipped });
    ledger.put(settled);
  }
}

/** The write was not applied. */
export function unclaim(row: Row): void {
  for (const [field, change] of Object.entries(row.changes)) {
    delete change.sent;
    tidy(row, field);
  }
  row.attempted = undefined;
}

/** The server does not have the record: it was deleted, here or there, or never arrived. */
export async function settleAbsence(ledger: Ledger, id: string): Promise<void> {
  const row = await ledger.get(id);
  if (!row || row.server) return absorbDeletion(ledger, id);
  if (row.deleting) return evict(ledger, row);
  unclaim(row);
  ledger.put(row);
}

export const nextFault = (last: Fault | undefined, error: ErrorInfo, passing: boolean): Fault =>
  passing ? { error, tries: (last?.tries ?? 0) + 1 } : { error };
