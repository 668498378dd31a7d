// Compares the records as they would go now with what earlier copies have queued.
import { groupBy } from '../../model/chunks.js';
import { refsIn, sameValue } from '../../model/same.js';
import { entityOf, FILE_TYPE, TERM } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { inDependencyOrder, referredIds } from '../../remote/write-order.js';
import { copiedKey, type Ledger } from '../../store/ledger.js';
import type { Contents, KeptRecord } from '../contents.js';
import type { CopyPlan } from '../types.js';
import { fitRecords, type Fitted } from './fit.js';

/** What the farm's store keeps of a record as it was last copied. The next copy sends only what differs from this. */
export interface Copied extends Pick<KeptRecord, 'type' | 'edited'> {
  readonly fields: Fields;
}

export interface Step {
  readonly record: Fitted;
  readonly copied?: Copied;
  /** The fields to write. */
  readonly names: readonly string[];
}

export interface Work {
  /** Each record after those that it refers to, where that can be, and otherwise as they were made. */
  readonly steps: readonly Step[];
  readonly deletions: readonly { readonly id: string; readonly copied: Copied }[];
  readonly plan: CopyPlan;
}

export const newFiles = ({ record, copied }: Step, field: string): string[] =>
  refsIn(record.fields[field]).flatMap(({ type, id }) =>
    type === FILE_TYPE && !refsIn(copied?.fields[field]).some((ref) => ref.id === id) ? id : [],
  );

async function readCopied(ledger: Ledger, { records, deleted }: Contents): Promise<Map<string, Copied>> {
  const { state, aliases } = ledger.tables;
  const ids = [...records.map(({ id }) => id), ...deleted];
  const found = (await state.bulkGet(ids.map(copiedKey))) as (Copied | undefined)[];
  const copied = new Map(ids.flatMap((id, at) => (found[at] ? [[id, found[at]] as const] : [])));
  for (const { id, type, fields } of records) {
    // Quantities go and come with their log. A device has every term of its farm, so one that it lacks is not there.
    if (!copied.has(id)) for (const quantity of refsIn(fields.quantity)) copied.delete(quantity.id);
    else if (entityOf(type) === TERM && !(await ledger.get((await aliases.get(id))?.id ?? id))) copied.delete(id);
  }
  return copied;
}

function stepFor(record: Fitted, copied: Copied | undefined): Step {
  // A value out of an older backup is no edit, and must not undo one that has been copied.
  const isOlder = (name: string) => (record.source.edited?.[name] ?? 0) < (copied?.edited?.[name] ?? 0);
  const names = Object.keys({ ...copied?.fields, ...record.fields }).filter(
    (name) => !sameValue(record.fields[name], copied?.fields[name]) && !isOlder(name),
  );
  return { record, copied, names };
}

function summarize(steps: readonly Step[]): Omit<CopyPlan, 'deleted' | 'leftBehind'> {
  const added = steps.flatMap(({ record, copied }) => (copied ? [] : record.source));
  const noted = steps.flatMap(({ record }) => record.noted.map((field) => ({ type: record.source.type, field })));
  return {
    added: [...groupBy(added, ({ type }) => type)]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([type, { length }]) => ({ type, count: length })),
    files: steps.flatMap((step) => step.names.flatMap((name) => newFiles(step, name))).length,
    changed: steps.length - added.length,
    inNotes: [...groupBy(noted, ({ type, field }) => `${type} ${field}`).values()].flatMap((same) =>
      same.slice(0, 1).map((first) => ({ ...first, count: same.length })),
    ),
  };
}

/** `ledger` is the farm's, to which `userId` is signed in. */
export async function findWork(from: Contents, ledger: Ledger, userId: string): Promise<Work> {
  const copied = await readCopied(ledger, from);
  const { fitted, left } = fitRecords(from, { catalog: ledger.catalog, userId, typeOf: (id) => copied.get(id)?.type });
  const steps = inDependencyOrder(fitted, ({ fields }) => referredIds(fields))
    .map((record) => stepFor(record, copied.get(record.id)))
    .filter((step) => step.names.length || !step.copied);
  const present = new Set(from.records.map(({ id }) => id));
  const deletions = from.deleted.flatMap((id) => {
    const last = present.has(id) ? undefined : copied.get(id);
    return last ? { id, copied: last } : [];
  });
  return { steps, deletions, plan: { ...summarize(steps), deleted: deletions.length, leftBehind: left } };
}
