// Two devices that sync at the same moment both look for a new "kg" in vain, and both create it. So a record that is
// known only by its name is created under an id that is worked out from that name. The second one then meets the first.
import { ServerError } from '../../model/errors.js';
import { idFor } from '../../model/hash.js';
import { nameKey } from '../../model/lookups.js';
import { fingerprint, isEmpty } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import { changeId } from '../../store/records/aliases.js';
import { valueOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';

/** An id may belong to a record that has been renamed since. If both do, the record keeps the id that it has. */
const CANDIDATES = 2;

/** Only a term from an import or a form has any. A program may count on the id that it was given. */
function sharedIdsOf(row: Row): string[] {
  const name = valueOf(row, 'name');
  if (row.server || row.attempted || row.deleting || typeof name !== 'string') return [];
  const isPlainTerm = entityOf(row.type) === TERM && isEmpty(valueOf(row, 'parent'));
  if (!isPlainTerm || !row.yielding?.includes('name')) return [];
  const key = fingerprint({ type: row.type, name: nameKey(name.trim()) });
  return Array.from({ length: CANDIDATES }, (_, at) => idFor('named', key, at));
}

/** It has to come before the search for namesakes, which then finds one that has taken an id in between. */
export async function takeSharedIds({ store, adapter }: Round, rows: readonly Row[]): Promise<void> {
  const named = rows.map((row) => ({ row, ids: sharedIdsOf(row) })).filter(({ ids }) => ids.length);
  if (!named.length) return;
  const candidates = named.flatMap(({ row, ids }) => ids.map((id) => ({ type: row.type, id })));
  const readings = await adapter.read(candidates).catch((error: unknown) => {
    // A farm that refuses these reads may still take the records, under the ids that they have.
    if (!(error instanceof ServerError) || error.code === 'rate-limited') throw error;
  });
  if (!readings) return;
  await store.write(async (ledger) => {
    for (const [at, { row, ids }] of named.entries()) {
      const free = ids.find((_, slot) => readings[at * CANDIDATES + slot]?.gone);
      const now = await ledger.get(row.id);
      if (!free || !now || sharedIdsOf(now)[0] !== ids[0] || (await ledger.get(free))) continue;
      // The other device may have written the name with other capitals.
      now.yielding = [...new Set([...(now.yielding ?? []), 'name'])];
      await changeId(ledger, now, free);
    }
  });
}
