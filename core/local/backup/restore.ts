import { isEmpty, refsIn, sameValue } from '../../model/same.js';
import { entityOf, FILE_TYPE, serialField, TERM } from '../../model/type-name.js';
import { ValidationError } from '../../model/errors.js';
import type { Fields } from '../../model/types.js';
import type { StoredBlob } from '../../store/database.js';
import type { Ledger } from '../../store/ledger.js';
import { withAliases } from '../../store/records/aliases.js';
import { describeBlob } from '../../store/records/attachments.js';
import { newRow, type Row } from '../../store/row.js';
import { withAliasesRead } from '../../store/steps.js';
import type { Store } from '../../store/store.js';
import { deletedKey, type KeptRecord } from '../contents.js';
import { twinOf } from '../farmos-rules.js';
import { replaceCopy } from '../keeper.js';
import type { RestoreReport } from '../types.js';
import { readBackup } from './read-backup.js';

const isQuantity = ({ type }: { type: string }) => entityOf(type) === 'quantity';

/** A unit that was typed again before the restore is the same unit. */
async function joinTerms(ledger: Ledger, records: readonly KeptRecord[]): Promise<void> {
  for (const { id, type, fields } of records.filter((record) => entityOf(record.type) === TERM)) {
    if (await ledger.get(id)) continue;
    const twin = await twinOf(ledger, { ...newRow({ id, type }), server: { ...fields } }, []);
    const isApart = !twin || records.some((other) => other.id === twin.id);
    await (isApart ? ledger.tables.aliases.delete(id) : ledger.tables.aliases.put({ type, id: twin.id }, id));
  }
}

/** Field by field, the later edit stands. Files only ever add up. */
function merge(row: Row, fields: Fields, { edited = {} }: KeptRecord, isFiles: (field: string) => boolean) {
  const server = { ...row.server };
  const outcome = { isUpdated: false, isNewerHere: false };
  for (const name of new Set([...Object.keys(fields), ...Object.keys(edited), ...Object.keys(row.edited ?? {})])) {
    const [ours, theirs] = [server[name], fields[name] ?? (Array.isArray(server[name]) ? [] : null)];
    if (/^(created|changed)$/.test(name) || sameValue(ours, theirs)) continue;
    const [own = 0, turn = 0] = [row.edited?.[name], edited[name]];
    if (isFiles(name)) {
      server[name] = [...new Map([ours, theirs].flatMap(refsIn).map((ref) => [ref.id, ref])).values()];
      outcome.isUpdated ||= !sameValue(ours, server[name]);
    } else if (turn > own || (turn === own && isEmpty(ours))) {
      [server[name], outcome.isUpdated] = [theirs, true];
      row.edited = { ...row.edited, [name]: turn };
    } else outcome.isNewerHere = true;
  }
  return { ...outcome, server };
}

async function takeRecords(ledger: Ledger, records: readonly KeptRecord[]): Promise<RestoreReport> {
  const { catalog } = ledger;
  const tables = await withAliasesRead(ledger.tables);
  const [added, updated, newerHere] = [new Set<string>(), new Set<string>(), new Set<string>()];
  // A quantity's edit counts as one of its log.
  const logs = new Map(
    records.flatMap(({ id, fields }) => refsIn(fields.quantity).map((ref) => [ref.id, id] as const)),
  );
  const wanted = new Set<string>();
  const quantitiesLast = [...records.filter((it) => !isQuantity(it)), ...records.filter(isQuantity)];
  for (const record of quantitiesLast) {
    const { id, type, order, edited } = record;
    const row = await ledger.get((await tables.aliases.get(id))?.id ?? id);
    const fields: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(record.fields)) fields[name] = await withAliases(tables, value);
    if (row && row.type !== type)
      throw new ValidationError(`This farm has a ${row.type} with the id of the backup’s ${type}.`);
    if (row) {
      const isFiles = (name: string) => catalog.field(type, name).targetEntity === 'file';
      const { server, isUpdated, isNewerHere } = merge(row, fields, record, isFiles);
      if (isNewerHere) newerHere.add(logs.get(id) ?? id);
      if (isUpdated) updated.add(logs.get(id) ?? id);
      if (isUpdated) replaceCopy(ledger, row, server);
      for (const ref of refsIn(server.quantity)) wanted.add(ref.id);
    } else if (!logs.has(id) || wanted.has(id)) {
      const server = { ...catalog.emptyFields(type), ...fields, [serialField(type)]: order };
      ledger.put({ ...newRow({ id, type }), server, edited: edited && { ...edited } });
      if (!isQuantity(record)) added.add(id);
      for (const ref of refsIn(fields.quantity)) wanted.add(ref.id);
    }
  }
  await ledger.tables.state.bulkDelete([...added].map(deletedKey));
  return { added: added.size, updated: updated.size, newerHere: newerHere.size };
}

async function takeFiles(ledger: Ledger, files: readonly StoredBlob[]): Promise<void> {
  for (const file of files) {
    if (!(await ledger.get(file.id)))
      ledger.put({ ...newRow({ id: file.id, type: FILE_TYPE }), server: { ...describeBlob(file).fields } });
    if (!(await ledger.tables.blobs.get(file.id))) await ledger.tables.blobs.put(file);
  }
}

/** A record is known by its id, so the same backup can be restored any number of times. */
export async function restore(store: Store, file: Blob): Promise<RestoreReport> {
  const { records, files } = await readBackup(store.catalog, file);
  return store.write(async (ledger) => {
    await ledger.getAll(records.map(({ id }) => id));
    // What is saved from now on is later than all of this, whatever the two devices' clocks say.
    const last = records.reduce((most, { order, edited = {} }) => Math.max(most, order, ...Object.values(edited)), 0);
    ledger.setState('turn', Math.max(last, await ledger.nextTurn()));
    await joinTerms(ledger, records);
    await takeFiles(ledger, files);
    return takeRecords(ledger, records);
  });
}
