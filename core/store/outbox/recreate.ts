import type { Catalog } from '../../model/catalog.js';
import { isEmpty, refsIn } from '../../model/same.js';
import { isBookkeeping } from '../../model/schema.js';
import { entityOf, FILE_TYPE } from '../../model/type-name.js';
import type { Ref } from '../../model/types.js';
import type { Ledger } from '../ledger.js';
import { amountsPutBack } from '../records/amounts.js';
import { attach } from '../records/attachments.js';
import { edit } from '../records/changes.js';
import { newRow, valueOf, type Row } from '../row.js';

export const isWritable = (catalog: Catalog, type: string, field: string): boolean =>
  (!isBookkeeping(entityOf(type), field) || field === 'data') && !catalog.field(type, field).computed;

/** Queues files that the server no longer has for upload. Gives how many of them this device has no bytes of. */
export async function attachAgain(ledger: Ledger, row: Row, field: string, files: readonly Ref[]): Promise<number> {
  const held = (await ledger.tables.blobs.bulkGet(files.map(({ id }) => id))).filter((it) => it !== undefined);
  const single = ledger.catalog.field(row.type, field).multiple === false;
  for (const { id, name, blob } of held) await attach(ledger, row, { id: `${id}-again`, field, name, single, blob });
  return files.length - held.length;
}

/** Makes a new record, under the same id, of one that the server no longer has. */
export async function recreate(ledger: Ledger, old: Row): Promise<{ row: Row; missingFiles: number }> {
  const row: Row = {
    ...newRow(old),
    files: old.files.filter(({ removed }) => !removed).map((file) => ({ ...file, arrived: undefined })),
    kept: old.kept,
    amounts: amountsPutBack(old),
    used: Date.now(),
    turn: await ledger.nextTurn(),
    attempted: true,
  };
  let missingFiles = 0;
  for (const field of new Set([...Object.keys(old.server ?? {}), ...Object.keys(old.changes)])) {
    // Quantities that this device never saw cannot come back.
    const seen = field === 'quantity' && (await ledger.getAll(refsIn(valueOf(old, field)).map(({ id }) => id)));
    const value = seen ? seen.map(({ type, id }) => ({ type, id })) : valueOf(old, field);
    const files = refsIn(value).filter(({ type }) => type === FILE_TYPE);
    if (files.length) missingFiles += await attachAgain(ledger, row, field, files);
    else if (isWritable(ledger.catalog, row.type, field) && !isEmpty(value)) edit(row, field, null, value);
  }
  for (const [field, { rivals }] of Object.entries(old.changes))
    if (rivals) row.changes[field] = { base: null, value: valueOf(row, field) ?? valueOf(old, field), rivals };
  ledger.put(row);
  return { row, missingFiles };
}
