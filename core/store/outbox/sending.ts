// The store's side of a push: what is noted before a write goes out, and what is made of its outcome.
import type { Flat } from '../../model/entity.js';
import type { ErrorInfo, Fields } from '../../model/types.js';
import { absorb, absorbDeletion, evict, keepField } from '../records/absorb.js';
import { followAmounts } from '../records/amounts.js';
import { arrived, conflictIn, overwrote, tidy } from '../records/changes.js';
import { outdateComputed } from '../records/computed.js';
import { changedFacts, factsAmong, fieldsOfFact, keepFactsWhole, readChange } from '../records/facts.js';
import type { Ledger } from '../ledger.js';
import { asSpeltIn } from '../records/spelling.js';
import { CHANGED_SINCE, hasUnseenWork } from '../records/unseen.js';
import { hasKeys, hasMoved, isParked, quantitiesOf, valueOf, type Fault, type PendingFile, type Row } from '../row.js';

export interface Claim extends Flat {
  readonly method: 'POST' | 'PATCH' | 'DELETE';
  /** What the server is believed to hold in each fact that is written. */
  readonly expected: Fields;
}

/** A quantity's measure waits with its figure and unit, since it could otherwise come to describe the other side's. */
const awaitsChoice = (row: Row, field: string): boolean =>
  Boolean(conflictIn(row, field) ?? (field === 'measure' && conflictIn(row, 'value')));

export function fieldsToWrite(row: Row): Fields {
  const names = [...Object.keys(row.changes), ...(row.relink && row.server ? ['quantity'] : [])];
  const ready = names.filter((field) => (row.server ? !awaitsChoice(row, field) : !row.later?.includes(field)));
  return Object.fromEntries(ready.map((name) => [name, valueOf(row, name)]));
}

/** The quantities that wait for their log: sent without it, they would belong to nothing. */
export function heldQuantities(log: Row): string[] {
  const waits = log.gone || log.deleting || (log.server && log.changes.quantity?.rivals);
  return waits ? quantitiesOf(log).map(({ id }) => id) : [];
}

export const needsWrite = (row: Row): boolean =>
  !row.gone &&
  !isParked(row.fault) &&
  (row.deleting || !row.server || hasKeys(row.lookups) || hasKeys(fieldsToWrite(row)));

export const filesToUpload = (row: Row): PendingFile[] =>
  row.gone || row.deleting || isParked(row.fault) ? [] : row.files.filter(({ fault }) => !isParked(fault));

/** Notes what is about to be sent. Once that is committed, a crash or a lost answer leaves enough to find out the rest. */
export function claim(ledger: Ledger, row: Row): Claim {
  const { id, type, server } = row;
  if (row.deleting) return { id, type, method: 'DELETE', fields: {}, expected: {} };
  const fields = fieldsToWrite(row);
  for (const [field, change] of Object.entries(row.changes)) if (field in fields) change.sent = { value: change.value };
  if (!server) row.attempted = true;
  ledger.put(row);
  const facts = Object.keys(fields).flatMap((field) => fieldsOfFact(row, field));
  const expected = Object.fromEntries(facts.map((field) => [field, server?.[field]]));
  return { id, type, method: server ? 'PATCH' : 'POST', fields, expected };
}

/** The write was applied. `guard` is the server's copy from just before it, which shows an edit that slipped in. */
export async function settleWrite(ledger: Ledger, write: Claim, answer: Flat, guard?: Flat): Promise<void> {
  const row = await ledger.get(write.id);
  const [copy = answer, before] = [answer, guard].map((it) => (it && row ? asSpeltIn(row, ledger.catalog, it) : it));
  if (row) {
    for (const [field, change] of Object.entries(row.changes)) {
      if (!(field in copy.fields)) keepField(row, field);
      // Edited in flight: what is in the answer is our own write, or the server's default.
      else if (!readChange(row, field)?.sent && (field in write.fields || !row.server) && !Array.isArray(change.value))
        change.base = copy.fields[field];
    }
    keepFactsWhole(row, copy.fields);
    const shown = valueOf(row, 'quantity');
    for (const field of changedFacts(row)) arrived(row, field, copy.fields);
    const wroteAmounts = 'quantity' in write.fields;
    // Somebody saved the log just before this write, perhaps with an edit inside a quantity. The next pass looks.
    const mustLookAgain = wroteAmounts && row.amounts && before && hasMoved(row.server, before.fields);
    if (wroteAmounts && !mustLookAgain && !row.changes.quantity && !row.deleting) row.amounts = undefined;
    if (row.deleting && before && hasUnseenWork(ledger.catalog, { ...row, changes: {} }, before.fields))
      row.fault = CHANGED_SINCE;
    await outdateComputed(ledger, row.type, [row.server, copy.fields]);
    ledger.put(
      Object.assign(row, {
        server: { ...copy.fields },
        fault: row.fault === CHANGED_SINCE ? row.fault : undefined,
        // So that `absorb` takes it for news.
        stale: 1,
        relink: wroteAmounts ? Boolean(mustLookAgain) : row.relink,
      }),
    );
    if (shown && !wroteAmounts) await followAmounts(ledger, row, shown, undefined);
  }
  await absorb(ledger, [copy], { extent: 'whole', used: Date.now() });
  const settled = (await ledger.get(write.id)) as Row;
  if (!before) return;
  for (const field of factsAmong(settled, Object.keys(write.fields)))
    overwrote(settled, field, { expected: write.expected, sent: write.fields, slipped: before.fields });
  ledger.put(settled);
}

/** The write was not applied. */
export function unclaim(row: Row): void {
  for (const change of Object.values(row.changes)) delete change.sent;
  for (const field of changedFacts(row)) tidy(row, field);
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
