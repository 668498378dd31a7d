// An edit or a deletion needs its record in the account's database, which keeps only recent logs and may be behind.
import { listOf, refsIn } from '../../model/same.js';
import { REVISION } from '../../model/type-name.js';
import type { Fields, Ref } from '../../model/types.js';
import type { Ledger } from '../../store/ledger.js';
import { takeCopy } from '../../store/records/absorb.js';
import { cacheBlob } from '../../store/records/attachments.js';
import { outdateComputed } from '../../store/records/computed.js';
import { newRow, type Row } from '../../store/row.js';
import type { CopyMark } from '../../store/state/values.js';
import type { Contents } from '../contents.js';
import { isFile } from './compare.js';
import type { Work } from './plan.js';

export const isLaterCopy = (copy: Fields | undefined, other: Fields | undefined): boolean =>
  Number(copy?.[REVISION]) > Number(other?.[REVISION]);

/** A record as it was last copied, with the farm's ids. */
export const markedFields = ({ id, fields }: CopyMark, { compare, survey }: Work): Fields =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, compare.asOnFarm(value, survey.expected(id)?.[name])]),
  );

/** Should the farm turn out to have deleted the record, it can then be put back with its files. */
async function keepFiles({ tables }: Ledger, { fields }: CopyMark, { files }: Contents, { survey }: Work) {
  for (const { id } of Object.values(fields).flatMap((value) => listOf(value).filter(isFile))) {
    const [file, onFarm] = [files.get(id), survey.aliases.get(id) ?? id];
    if (file && !(await tables.blobs.get(onFarm))) await cacheBlob(tables, { ...file, id: onFarm });
  }
}

/** Only a push that is under way can tell its own write from another's. */
const isBeingSent = ({ attempted, changes }: Row) => attempted ?? Object.values(changes).some(({ sent }) => sent);

/** Brings a record and its quantities, as the farm has them if that is known, and else as they were last copied. */
export async function bringRow(ledger: Ledger, { id, type }: Ref, from: Contents, work: Work): Promise<void> {
  const [row, fresh, mark] = [await ledger.get(id), work.survey.fresh(id), work.marks.get(id)];
  const server = fresh?.fields ?? row?.server ?? (row ? undefined : mark && markedFields(mark, work));
  for (const quantity of refsIn(server?.quantity)) await bringRow(ledger, quantity, from, work);
  if (mark && !fresh && server) await keepFiles(ledger, mark, from, work);
  if (!row) {
    if (server) ledger.put({ ...newRow({ id, type }), server: { ...server }, stale: 1, used: Date.now() });
  } else if (fresh && row.server && !isBeingSent(row) && (row.partial ?? isLaterCopy(fresh.fields, row.server))) {
    await outdateComputed(ledger, type, [row.server, fresh.fields]);
    await takeCopy(ledger, row, fresh, 'whole');
    ledger.put(Object.assign(row, { stale: 1 }));
  }
}
