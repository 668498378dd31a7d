import { ValidationError } from '../../model/errors.js';
import { isRef, refsIn } from '../../model/same.js';
import { entityOf, FILE_TYPE, serialField, TERM } from '../../model/type-name.js';
import type { StoredBlob, Tables } from '../../store/database.js';
import type { Ledger } from '../../store/ledger.js';
import { withAliases } from '../../store/records/aliases.js';
import { describeBlob } from '../../store/records/attachments.js';
import { hasKeys, newRow, type Row } from '../../store/row.js';
import { STATE } from '../../store/state/keys.js';
import { withAliasesRead } from '../../store/steps.js';
import type { Store } from '../../store/store.js';
import { type KeptRecord } from '../contents.js';
import { takeMarks } from '../copy/marks.js';
import { lastTurn, seenKey } from '../edit-turns.js';
import { twinOf } from '../farmos-rules.js';
import { replaceCopy } from '../transaction.js';
import type { RestoreReport } from '../types.js';
import { LOCAL_USER } from '../user.js';
import { mergeRecord, type Side } from './merge-record.js';
import { readBackup } from './read-backup.js';
import { unitsAsEntered } from './renamed-units.js';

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

/** With the ids of the terms that were joined, and without references to what is on neither side. */
async function asHere(ledger: Ledger, tables: Tables, record: KeptRecord, given: ReadonlySet<string>): Promise<Side> {
  const fields: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(record.fields)) {
    const unknown = refsIn(value).filter(({ id }) => !given.has(id) && id !== LOCAL_USER.id);
    const held = await ledger.getAll(unknown.map(({ id }) => id));
    const isLost = (item: unknown) => isRef(item) && unknown.includes(item) && !held.some(({ id }) => id === item.id);
    const kept = Array.isArray(value) ? value.filter((item) => !isLost(item)) : isLost(value) ? null : value;
    fields[name] = await withAliases(tables, kept);
  }
  const edited: Record<string, number> = {};
  for (const [key, turn] of Object.entries(record.edited ?? {})) {
    const [field, item = ''] = key.split(' ');
    const alias = await tables.aliases.get(item);
    edited[alias ? `${field} ${alias.id}` : key] = turn;
  }
  return { fields, edited };
}

/** The log's quantities that were edited here later than the backup last saw them, if it has taken them off. */
async function editedHere(ledger: Ledger, log: Row, { edited: theirs = {} }: KeptRecord): Promise<string[]> {
  const rows = await ledger.getAll(refsIn(log.server?.quantity).map(({ id }) => id));
  // Release 0.2.0 did not note what was seen, so there any edit counts.
  return rows.flatMap(({ id, edited }) => (lastTurn(edited) > (theirs[seenKey(id)] ?? 0) ? id : []));
}

async function takeRecords(
  ledger: Ledger,
  records: readonly KeptRecord[],
  given: ReadonlySet<string>,
): Promise<RestoreReport> {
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
    const { id, type, order } = record;
    const row = await ledger.get((await tables.aliases.get(id))?.id ?? id);
    const theirs = await asHere(ledger, tables, record, given);
    if (row && row.type !== type)
      throw new ValidationError(`This farm has a ${row.type} with the id of the backup’s ${type}.`);
    if (row) {
      const unseen = await editedHere(ledger, row, record);
      const { fields, edited, isUpdated, isNewerHere } = mergeRecord(
        { fields: row.server ?? {}, edited: row.edited ?? {} },
        theirs,
        {
          type,
          isFiles: (name) => catalog.field(type, name).targetEntity === 'file',
          isEditedHere: (quantity) => unseen.includes(quantity),
        },
      );
      if (isNewerHere) newerHere.add(logs.get(id) ?? id);
      if (isUpdated) updated.add(logs.get(id) ?? id);
      const hasNews = Object.entries(edited).some(([key, turn]) => turn !== row.edited?.[key]);
      if (isUpdated || hasNews) replaceCopy(ledger, Object.assign(row, hasKeys(edited) && { edited }), { ...fields });
      for (const ref of refsIn(fields.quantity)) wanted.add(ref.id);
    } else if (!logs.has(id) || wanted.has(id)) {
      const server = { ...catalog.emptyFields(type), ...theirs.fields, [serialField(type)]: order };
      ledger.put({ ...newRow({ id, type }), server, edited: record.edited && { ...theirs.edited } });
      if (!isQuantity(record)) added.add(id);
      for (const ref of refsIn(theirs.fields.quantity)) wanted.add(ref.id);
    }
  }
  await ledger.tables.state.bulkDelete([...added].map(STATE.deleted));
  return { added: added.size, updated: updated.size, newerHere: newerHere.size };
}

async function takeFiles(ledger: Ledger, files: readonly StoredBlob[]): Promise<void> {
  for (const file of files) {
    if (!(await ledger.get(file.id)))
      ledger.put({ ...newRow({ id: file.id, type: FILE_TYPE }), server: { ...describeBlob(file).fields } });
    if (!(await ledger.tables.blobs.get(file.id))) await ledger.tables.blobs.put(file);
  }
}

/** A restore deletes no record. It only learns that one which the device lacks was deleted, for the next copy's sake. */
async function takeDeletions(ledger: Ledger, ids: readonly string[]): Promise<void> {
  await ledger.getAll(ids);
  for (const id of ids) if (!(await ledger.get(id))) ledger.setState(STATE.deleted(id), true);
}

/** A record is known by its id, so the same backup can be restored any number of times. */
export async function restore(store: Store, file: Blob): Promise<RestoreReport> {
  const { records, files, deleted, copies } = await readBackup(store.catalog, file);
  return store.write(async (ledger) => {
    await ledger.getAll(records.map(({ id }) => id));
    // What is saved from now on is later than all of this, whatever the two devices' clocks say.
    const last = records.reduce((most, { order, edited = {} }) => Math.max(most, order, ...Object.values(edited)), 0);
    ledger.setState(STATE.turn, Math.max(last, await ledger.nextTurn()));
    await joinTerms(ledger, records);
    await takeFiles(ledger, files);
    const keepUnits = await unitsAsEntered(ledger, records);
    const report = await takeRecords(ledger, records, new Set([...records, ...files].map(({ id }) => id)));
    await keepUnits();
    await takeDeletions(ledger, deleted);
    await takeMarks(ledger, copies);
    return report;
  });
}
