// A log, its quantities and the terms that were made for it are one piece of work to a farmer.
import { refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Ledger } from '../ledger.js';
import { isLost, isUnsent, quantitiesOf, viewOf, type Row } from '../row.js';

const isQuantity = ({ type }: Row) => entityOf(type) === 'quantity';

export const isMember = (row: Row): boolean =>
  isUnsent(row) && (isQuantity(row) || (!row.server && (entityOf(row.type) === TERM || Boolean(row.find))));

/** The unsent members of these records, each before its own members. */
export async function membersOf(ledger: Ledger, rows: readonly Row[]): Promise<Row[]> {
  const found = new Set<Row>();
  for (let level = rows; level.length;) {
    const ids = level
      .flatMap((row) => [...Object.values(viewOf(row).fields).flatMap(refsIn), ...quantitiesOf(row)])
      .map(({ id }) => id);
    level = [...new Set(await ledger.getAll(ids))].filter((row) => isMember(row) && !found.has(row));
    for (const row of level) found.add(row);
  }
  return [...found];
}

/** Drops new quantities, and the targets of lookups, that nothing refers to any longer. */
export async function release(ledger: Ledger, members: readonly Row[]): Promise<void> {
  for (const row of members) {
    if (!row.server && (isQuantity(row) || row.find) && !(await ledger.referrers(row.id)).length) ledger.delete(row.id);
  }
}

/** Work that is to be sent takes along the lost quantities and terms that it needs. */
export async function releaseLostMembers(ledger: Ledger, rows: readonly Row[]): Promise<void> {
  for (const member of await membersOf(ledger, rows))
    if (isLost(member)) ledger.put(Object.assign(member, { fault: undefined }));
}
