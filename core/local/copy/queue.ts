// Puts a copy into a farm's outbox. From there on it is ordinary unsent work, which survives any cut and is sent once.
import { chunks } from '../../model/chunks.js';
import { toEntity } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import { entityOf, TERM } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { copiedKey, Ledger } from '../../store/ledger.js';
import { removeIn } from '../../store/outbox/remedies.js';
import { withAliases } from '../../store/records/aliases.js';
import { attach } from '../../store/records/attachments.js';
import { newRow, type Row } from '../../store/row.js';
import { apply } from '../../store/save.js';
import { withAliasesRead } from '../../store/steps.js';
import type { Store } from '../../store/store.js';
import type { Contents } from '../contents.js';
import type { CopyPlan } from '../types.js';
import { findWork, newFiles, type Copied, type Step } from './plan.js';

interface Target {
  readonly store: Store;
  readonly userId: string;
}

/** So many records are written in one go, which leaves the page's thread free in between. */
const AT_A_TIME = 200;

/** With the ids that the farm has given to files, and those of the terms that were joined. */
async function asOnFarm({ tables }: Ledger, fields: Fields): Promise<Record<string, unknown>> {
  const swapped: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(fields)) swapped[name] = await withAliases(tables, value);
  return swapped;
}

/** Each value goes as an edit of the one last copied. So what was changed on the farm since stays, or is a conflict. */
async function queueStep(ledger: Ledger, step: Step, { files }: Contents): Promise<Row> {
  const { catalog } = ledger;
  const { record, copied, names } = step;
  const { id, type } = record;
  const last = await asOnFarm(ledger, copied?.fields ?? {});
  const pick = (valueOf: (name: string) => unknown) =>
    Object.fromEntries(names.map((name) => [name, valueOf(name) ?? (catalog.field(type, name).multiple ? [] : null)]));
  const before = pick((name) => last[name]);
  const values = pick((name) => {
    const waiting = newFiles(step, name);
    return waiting.length
      ? refsIn(record.fields[name]).filter((ref) => !waiting.includes(ref.id))
      : record.fields[name];
  });
  const meta = { isNew: !copied, state: 'waiting', base: before, before } as const;
  const row = await apply(ledger, catalog, toEntity(catalog, { id, type, fields: { ...last, ...values } }, meta));
  for (const field of names) {
    for (const stored of newFiles(step, field).flatMap((file) => files.get(file) ?? [])) {
      await attach(ledger, row, { ...stored, field });
      // Another device may have copied the same farm, so the file is looked for before it is sent.
      const pending = row.files.find((file) => file.id === stored.id);
      if (pending) pending.known ??= [];
    }
  }
  const edited = {
    ...copied?.edited,
    ...Object.fromEntries(names.map((name) => [name, record.source.edited?.[name] ?? 0])),
  };
  const fields = { ...copied?.fields, ...pick((name) => record.fields[name]) };
  ledger.setState(copiedKey(id), { type, fields, edited } satisfies Copied);
  return row;
}

/** A push joins a term by its name only where it has no parent. Here it also does where no other term has that name. */
function joinByName(row: Row, name: unknown, { records }: Contents): void {
  const isOnly = !records.some(({ id, type, fields }) => id !== row.id && type === row.type && fields.name === name);
  if (isOnly && typeof name === 'string') row.find = { $find: { type: row.type, name } };
}

async function queueDeletion(ledger: Ledger, id: string, { type, fields }: Copied): Promise<void> {
  const row = (await ledger.get(id)) ?? { ...newRow({ id, type }), server: await asOnFarm(ledger, fields) };
  await removeIn(ledger, row);
  await ledger.tables.state.delete(copiedKey(id));
}

export const planCopy = async (from: Contents, { store, userId }: Target): Promise<CopyPlan> =>
  (await findWork(from, new Ledger(store.db, store.catalog), userId)).plan;

export function queueCopy(from: Contents, { store, userId }: Target, signal?: AbortSignal): Promise<CopyPlan> {
  return store.write(async (outer) => {
    const tables = await withAliasesRead(outer.tables);
    const { steps, deletions, plan } = await findWork(from, new Ledger(tables, store.catalog), userId);
    const coming = new Set(steps.flatMap(({ record, copied }) => (copied ? [] : record.id)));
    for (const some of chunks(steps, AT_A_TIME)) {
      signal?.throwIfAborted();
      const ledger = new Ledger(tables, store.catalog);
      await ledger.getAll(some.map(({ record }) => record.id));
      for (const step of some) {
        const { id, type, fields } = step.record;
        const row = await queueStep(ledger, step, from);
        const later = Object.keys(fields).filter((name) => refsIn(fields[name]).some((ref) => coming.has(ref.id)));
        coming.delete(id);
        if (row.server) continue;
        Object.assign(row, { inTurn: true }, later.length && { later });
        if (entityOf(type) === TERM && fields.parent) joinByName(row, fields.name, from);
      }
      await ledger.flush();
    }
    for (const { id, copied } of deletions) await queueDeletion(outer, id, copied);
    signal?.throwIfAborted();
    return plan;
  });
}
