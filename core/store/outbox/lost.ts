// What a farm has lost in a restore becomes unsent work again, which waits for the user's word.
import type { Flat } from '../../model/entity.js';
import { listOf, refsIn, sameValue } from '../../model/same.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, FILE_TYPE, REVISION, TERM } from '../../model/type-name.js';
import type { ErrorInfo } from '../../model/types.js';
import type { Ledger } from '../ledger.js';
import { evict, takeCopy } from '../records/absorb.js';
import { noteAmountEdits } from '../records/amounts.js';
import { addRival, edit, otherSides, tidy } from '../records/changes.js';
import { asFields, fieldsOfFact } from '../records/facts.js';
import { asSpeltIn } from '../records/spelling.js';
import { isUnsent, valueOf, type Row } from '../row.js';
import { attachAgain, isWritable, recreate } from './recreate.js';

function park(row: Row, whole: boolean, edited: boolean, missingFiles: number): void {
  const message = [
    `The farm has gone back to an earlier state, as after a restore, and has lost ${whole ? 'this' : 'changes to this'}.`,
    'Send it again, or let it go.',
    ...(missingFiles ? ['Some of its files are not on this device, and cannot be sent again.'] : []),
  ].join(' ');
  const error: ErrorInfo = { code: 'lost-on-server', message };
  row.fault = { error, loss: { whole, edited, missingFiles } };
  // Another device may send the same files again first.
  for (const file of row.files) Object.assign(file, { known: [], arrived: undefined });
}

/** The other values of a field in conflict. The farm's was among them, and is now on this device alone. */
function otherValuesIn(row: Row, field: string): unknown[] | undefined {
  const sides = otherSides(row, field).map((side) => asFields(row, field, side)[field]);
  return sides.length ? sides : undefined;
}

/** The farm no longer has the record. */
export async function keepLostRecord(ledger: Ledger, old: Row): Promise<void> {
  if (old.deleting) return evict(ledger, old);
  const changes = Object.entries(old.changes).map(([field, change]) => ({ change, rivals: otherValuesIn(old, field) }));
  for (const { change, rivals } of changes) change.rivals = rivals;
  const { row, missingFiles } = await recreate(ledger, old);
  park(row, true, isUnsent(old), missingFiles);
  // Not knowing of an attempt, it takes the farm's copy if another device sends it first.
  row.attempted = undefined;
  if (entityOf(row.type) === TERM && !refsIn(valueOf(row, 'parent')).length)
    row.find = { $find: { type: row.type, name: valueOf(row, 'name') } };
}

/** The farm has another `copy` than the device last saw, and the device's may hold edits that the farm has lost. */
export async function keepLostEdits(ledger: Ledger, row: Row, given: Flat): Promise<void> {
  const { fields } = asSpeltIn(row, ledger.catalog, given);
  const [seen, edited] = [row.server ?? {}, isUnsent(row)];
  // Edited since the restore, the farm's copy may have newer values too. Then both are kept, as in any conflict.
  // So too where the device had yet to read its own copy in full: some of its fields may be older than the backup.
  const isOlder =
    !row.stale &&
    !((toSeconds(fields.changed) ?? 0) > (toSeconds(seen.changed) ?? Infinity)) &&
    !(Number(fields[REVISION]) > Number(seen[REVISION]));
  const differs = (field: string) =>
    field in fields && isWritable(ledger.catalog, row.type, field) && !sameValue(seen[field], fields[field]);
  const differing = Object.keys(seen).filter((field) => fieldsOfFact(row, field).some(differs));
  const values = differing.map((field) => ({ ours: valueOf(row, field), rivals: otherValuesIn(row, field) }));
  for (const field of differing) delete row.changes[field];
  // What the farm has lost from the list is not what somebody has removed from it.
  if (differing.includes('quantity')) row.server = { ...seen, quantity: fields.quantity };
  await takeCopy(ledger, row, { ...given, fields }, 'whole');
  let missingFiles = 0;
  for (const [at, field] of differing.entries()) {
    const [{ ours, rivals } = {}, theirs] = [values[at], fields[field]];
    const added = refsIn(ours).filter(({ id }) => !refsIn(theirs).some((it) => it.id === id));
    const files = added.filter(({ type }) => type === FILE_TYPE);
    missingFiles += await attachAgain(ledger, row, field, files);
    // Quantities that this device never saw cannot come back.
    const held = field === 'quantity' && (await ledger.getAll(added.map(({ id }) => id)));
    const lost = held ? added.filter(({ id }) => !held.some((it) => it.id === id)) : files;
    if (Array.isArray(ours)) {
      edit(
        row,
        field,
        isOlder ? theirs : [],
        listOf(ours).filter((it) => !lost.includes(it)),
      );
      // What the farm has gained since the restore may be a lost amount that was entered again.
      if (held)
        await noteAmountEdits(ledger, row, { shown: refsIn(ours).filter((it) => !added.includes(it)), kept: ours });
      for (const rival of rivals ?? []) addRival(row, field, valueOf(row, field), rival);
    } else if (!lost.length) row.changes[field] = { base: isOlder ? theirs : null, value: ours, rivals };
  }
  for (const field of differing) tidy(row, field);
  const hasLost = differing.some((field) => row.changes[field]) || row.files.some((it) => differing.includes(it.field));
  if (hasLost && !row.deleting) park(row, false, edited, missingFiles);
  ledger.put(Object.assign(row, { stale: 1 }));
}
