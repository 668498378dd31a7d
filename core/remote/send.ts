import { mapAtMost } from '../model/chunks.js';
import { toEntity, toFlat, unsentFields, type Flat } from '../model/entity.js';
import { FarmError, hasCode, SendError, ServerError, type SendFailure } from '../model/errors.js';
import { queryFor, resolveLookups } from '../model/lookups.js';
import { isEmpty, refsIn } from '../model/same.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, FieldFiles, WriteOptions } from '../model/types.js';
import { assertSendable } from '../model/validate.js';
import { filesFor } from '../model/write-options.js';
import { findUpload, upload } from './find-upload.js';
import { logsHolding } from './quantity-logs.js';
import { fetchRecords } from './query.js';
import type { Remote } from './remote.js';
import { pathOf, readDocument } from './resource.js';
import { inBatches, inDependencyOrder, inLanes, referredIds } from './write-order.js';
import { writeBatch, type Outcome, type Write } from './write.js';

const read = async (remote: Remote, { type, id }: Flat) =>
  readDocument(await remote.request({ url: pathOf(type, id) })).data[0] as Flat;

async function writeInTurn(remote: Remote, writes: readonly Write[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const batch of inBatches(writes)) outcomes.push(...(await writeBatch(remote, batch)));
  return outcomes;
}

async function writeAll(remote: Remote, given: readonly Write[]): Promise<Outcome[]> {
  const writes = inDependencyOrder(given, ({ fields }) => referredIds(fields));
  const lanes = inLanes(writes, ({ fields, method }) => ({ fields, isNew: method === 'POST' }));
  const outcomes = (await mapAtMost(2, lanes, (lane) => writeInTurn(remote, lane))).flat();
  const failed = outcomes.filter(({ error }) => error);
  // The lanes may have met in a deadlock of the farm's database, which a second try with only one cannot.
  if (lanes.length > 1 && failed.some(({ error }) => hasCode(error, 'server-error')))
    outcomes.push(
      ...(await writeInTurn(
        remote,
        failed.map(({ write }) => write),
      )),
    );
  const last = new Map(outcomes.map((outcome) => [outcome.write, outcome]));
  return writes.flatMap((write) => last.get(write) ?? []);
}

/** farmOS 2 and 3 drop a field that they do not have without a word. */
function droppedFields({ write, copy }: Outcome): FarmError | undefined {
  const issues = Object.keys(write.fields)
    .filter((field) => copy && !(field in copy.fields) && !isEmpty(write.fields[field]) && field !== 'pass')
    .map((field) => ({ field, message: `A ${write.type} has no field “${field}”.` }));
  return issues[0] && new ServerError('field-removed', `${issues[0].message} The rest was saved.`, { issues });
}

async function attach(remote: Remote, record: Flat, files: FieldFiles, isRepeat: boolean): Promise<Flat> {
  const uploads = Object.entries(files).flatMap(([field, list]) =>
    list.map((blob) => ({ record, field, blob, name: blob.name })),
  );
  const claimed: string[] = [];
  for (const each of uploads) {
    try {
      const found = isRepeat ? await findUpload(remote, each, { known: claimed }) : undefined;
      const known = [...refsIn(record.fields[each.field]).map(({ id }) => id), ...claimed];
      claimed.push((found ?? (await upload(remote, each, { known, repeated: isRepeat }))).file.id);
    } catch (error) {
      if (!(error instanceof FarmError)) throw error;
      const message = `${each.name} was not attached. ${error.message}`;
      throw new ServerError(error.code, message, { status: error.status, issues: [{ field: each.field, message }] });
    }
  }
  return uploads.length ? read(remote, record) : record;
}

/** Creates or updates records and gives the server's copies. Those that can be saved are, whatever the others do. */
export async function send(remote: Remote, given: readonly Entity[], options: WriteOptions): Promise<Entity[]> {
  const { catalog } = remote;
  const files = filesFor(catalog, given, options);
  const { entities, created } = await resolveLookups(catalog, given, {
    ...options,
    finder: async (entity, find) => (await fetchRecords(remote, entity, queryFor(find))).data,
  });
  const writes = [...created.map(({ entity }) => entity), ...entities].flatMap((entity): Write | [] => {
    const fields = unsentFields(catalog, entity);
    assertSendable(catalog, entity.type, fields);
    const method = entity.meta.isNew ? 'POST' : 'PATCH';
    return method === 'POST' || Object.keys(fields).length ? { ...toFlat(entity), fields, method } : [];
  });
  const outcomes = new Map<string, Outcome>();
  const run = async (some: Write[]) => {
    for (const outcome of await writeAll(remote, some)) outcomes.set(outcome.write.id, outcome);
  };
  await run(writes);
  await run([...outcomes.values()].flatMap(({ write, overtaken }) => (overtaken ? write : [])));

  // A record that is there already, from a send whose answer was lost, is updated instead.
  const repeats = [...outcomes.values()].filter(({ error }) => hasCode(error, 'already-exists'));
  await run(repeats.map(({ write }) => ({ ...write, method: 'PATCH' })));
  for (const repeat of repeats) if (outcomes.get(repeat.write.id)?.gone) outcomes.set(repeat.write.id, repeat);

  const done = [...outcomes.values()].flatMap(({ write, copy }) => (copy ? write : []));
  const linked = done.flatMap(({ fields }) => refsIn(fields.quantity).map(({ id }) => id));
  const edited = done.filter(
    ({ id, type, method }) => method === 'PATCH' && entityOf(type) === 'quantity' && !linked.includes(id),
  );
  const logs = await logsHolding(
    remote,
    edited.map(({ id }) => id),
  );
  const relinks = logs.map((log): Write => ({ ...log, method: 'PATCH', fields: { quantity: log.fields.quantity } }));
  const relinked = await writeAll(remote, relinks);

  const failures: SendFailure[] = [];
  for (const outcome of [...outcomes.values(), ...relinked]) {
    const error = outcome.error ?? droppedFields(outcome);
    if (error) failures.push({ id: outcome.write.id, type: outcome.write.type, error });
  }
  const sent: Entity[] = [];
  for (const [at, entity] of entities.entries()) {
    const { id, type } = entity;
    const outcome = outcomes.get(id);
    if (outcome?.error) continue;
    const isRepeat = repeats.some(({ write }) => write.id === id);
    try {
      const copy =
        relinked.find(({ write }) => write.id === id)?.copy ?? outcome?.copy ?? (await read(remote, toFlat(entity)));
      sent.push(toEntity(catalog, copy));
      sent[sent.length - 1] = toEntity(catalog, await attach(remote, copy, files[at] ?? {}, isRepeat));
    } catch (error) {
      if (!(error instanceof FarmError)) throw error;
      failures.push({ id, type, error });
    }
  }
  if (failures.length) throw new SendError(failures, sent);
  return sent;
}

/** A record that is already gone counts as deleted, so that a call may be repeated. */
export async function deleteRecord(remote: Remote, type: string, id: string): Promise<void> {
  const [outcome] = await writeBatch(remote, [{ method: 'DELETE', type, id, fields: {} }]);
  if (outcome?.error && !outcome.gone) throw outcome.error;
}
