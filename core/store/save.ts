import { FIGURE_AND_UNIT, figureAndUnit, isFigureOrUnit } from '../model/amounts.js';
import type { Catalog } from '../model/catalog.js';
import { savedEntities, toFlat, unsentFields } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { queryFor, resolveLookups, typedTerms } from '../model/lookups.js';
import { isEmpty, isRef, refsIn, sameValue } from '../model/same.js';
import type { Entity, Fields, WriteOptions } from '../model/types.js';
import { assertSendable } from '../model/validate.js';
import { filesFor } from '../model/write-options.js';
import { withAliases } from './records/aliases.js';
import { attach, detach, readFiles } from './records/attachments.js';
import { noteAmountEdits, noteEditedAmounts, reviewAmounts } from './records/amounts.js';
import { currentOf, edit, editFact } from './records/changes.js';
import { dropUnattached, unattachedOf } from './outbox/spare-quantities.js';
import type { Ledger } from './ledger.js';
import { load } from './load.js';
import { membersOf, release, releaseLostMembers } from './records/members.js';
import { noteSavedAsNow } from './assets/saved-as-now.js';
import { present } from './present.js';
import { hasKeys, isLost, isParked, isUnsent, newRow, valueOf, type Row } from './row.js';
import type { Store } from './store.js';

export interface SaveOptions extends WriteOptions {
  /** The draft with this key is deleted in the same transaction, so that it cannot be saved a second time. */
  readonly draft?: string;
  /** A log's quantities as a form showed them. If the save removes one that has been changed since, that is a conflict. */
  readonly shown?: readonly Entity[];
}

/** A save of more records than this is a program's, and counts as `bulk`. */
const MOST_BY_HAND = 75;

/** For each field that the user changed, what they saw in it. */
function editsOf(catalog: Catalog, entity: Entity, row: Row | undefined): Fields {
  const { isNew, base, before, state } = entity.meta;
  if (row && (!isNew || state || savedEntities.has(entity))) return before;
  if (!isNew) return base;
  return Object.fromEntries(
    Object.keys(unsentFields(catalog, entity)).map((field) => [field, row && valueOf(row, field)]),
  );
}

/** A record that was read from the server, and is not on the device, brings its own copy. */
function firstRow(entity: Entity): Row {
  if (entity.meta.isNew) return newRow(entity);
  return { ...newRow(entity), server: { ...toFlat(entity).fields, ...entity.meta.base }, stale: 1 };
}

async function applyEdit(
  ledger: Ledger,
  row: Row,
  field: string,
  given: [before: unknown, value: unknown],
): Promise<void> {
  const [before, value] = [
    await withAliases(ledger.tables, given[0] ?? null),
    await withAliases(ledger.tables, given[1]),
  ];
  const holds = (list: unknown, id: string) => refsIn(list).some((ref) => ref.id === id);
  // Attachments that wait are not part of the field's stored value.
  const waiting = row.files.filter((file) => file.field === field);
  const isWaiting = (item: unknown) => isRef(item) && waiting.some(({ id }) => id === item.id);
  const without = (it: unknown) =>
    Array.isArray(it) ? it.filter((item) => !isWaiting(item)) : isWaiting(it) ? null : it;
  for (const file of waiting) if (holds(before, file.id) && !holds(value, file.id)) await detach(ledger, row, file);
  if (!sameValue(without(before), without(value))) edit(row, field, without(before), without(value));
  delete row.lookups?.[field];
}

/** Whoever edits a figure has seen its unit, and the other way round. `edits` has what they saw in the edited half. */
async function applyAmountEdit(ledger: Ledger, row: Row, entity: Entity, edits: Fields): Promise<void> {
  const [given, current] = [toFlat(entity).fields, currentOf(row, 'value') as Fields];
  const before: Record<string, unknown> = {};
  const value: Record<string, unknown> = {};
  for (const name of FIGURE_AND_UNIT) {
    // An entity that its caller made lacks what a lookup filled in, and a sparse one what was not asked for.
    const isUnknown = !(name in edits) && (!(name in given) || (entity.meta.isNew && isEmpty(given[name])));
    value[name] = isUnknown ? current[name] : await withAliases(ledger.tables, given[name]);
    before[name] = name in edits ? await withAliases(ledger.tables, edits[name]) : value[name];
    if (name in edits) delete row.lookups?.[name];
  }
  if (!sameValue(before, value)) editFact(row, 'value', figureAndUnit(before), figureAndUnit(value));
}

export async function apply(
  ledger: Ledger,
  catalog: Catalog,
  entity: Entity,
  shown: readonly Entity[] = [],
): Promise<Row> {
  const stored = await ledger.get((await ledger.tables.aliases.get(entity.id))?.id ?? entity.id);
  if (stored && stored.type !== entity.type) {
    throw new ValidationError(`The id ${entity.id} already belongs to a ${stored.type}.`);
  }
  const row = stored ?? firstRow(entity);
  // An edit of work that is still waiting does not move it back in the queue.
  if (!stored?.used || !isUnsent(stored) || (isParked(row.fault) && !isLost(row))) row.turn = await ledger.nextTurn();
  const { fields } = toFlat(entity);
  const edits = editsOf(catalog, entity, stored);
  const unattached = 'quantity' in edits ? unattachedOf(row) : [];
  const inAmount = (field: string) => isFigureOrUnit(row.type, field);
  if (Object.keys(edits).some(inAmount)) await applyAmountEdit(ledger, row, entity, edits);
  for (const [field, before] of Object.entries(edits)) {
    if (!catalog.field(row.type, field).computed && !inAmount(field))
      await applyEdit(ledger, row, field, [before, fields[field]]);
  }
  if (!stored && typedTerms.has(entity)) row.yielding = ['name'];
  ledger.put(Object.assign(row, { used: Date.now(), deleting: undefined, removal: undefined, fault: undefined }));
  if (!('quantity' in edits)) return row;
  await noteAmountEdits(ledger, row, { shown: edits.quantity, kept: fields.quantity, asSeen: shown.map(toFlat) });
  await reviewAmounts(ledger, row);
  await dropUnattached(ledger, unattached);
  return row;
}

/** A form that was open for long may have edited a quantity which has been taken off its log since. */
async function keepEditedAmounts(ledger: Ledger, log: Row, given: unknown, saved: readonly Row[]): Promise<void> {
  const isAmong = (list: unknown, { id }: Row) => refsIn(list).some((ref) => ref.id === id);
  const edited = saved.filter(
    (row) => hasKeys(row.changes) && isAmong(given, row) && !isAmong(valueOf(log, 'quantity'), row),
  );
  if (!edited.length) return;
  noteEditedAmounts(
    log,
    edited.map(({ id }) => id),
    given,
  );
  await reviewAmounts(ledger, log);
}

/** Records, what they refer to, their attachments and the end of their draft are one transaction. */
export async function save(store: Store, given: readonly Entity[], options: SaveOptions): Promise<Entity[]> {
  const { catalog } = store;
  const listed = filesFor(catalog, given, options);
  const { entities, created, unmatched } = await resolveLookups(catalog, given, {
    ...options,
    finder: (entity, find) => load(store, entity, queryFor(find)),
  });
  const made = created.map(({ entity }) => entity);
  for (const entity of [...made, ...entities]) assertSendable(catalog, entity.type, unsentFields(catalog, entity));
  const files = await Promise.all(entities.map(({ id }, at) => readFiles(id, listed[at] ?? {})));

  const rows = await store.write(async (ledger) => {
    const earlier = await ledger.getAll(entities.map(({ id }) => id));
    const members = await membersOf(ledger, earlier);
    // The edit may have mended whatever a part was refused for.
    for (const member of members) ledger.put(Object.assign(member, { fault: undefined }));
    for (const { entity, find } of created) (await apply(ledger, catalog, entity)).find = find;
    const saved: Row[] = [];
    for (const [at, entity] of entities.entries()) {
      const row = await apply(ledger, catalog, entity, options.shown);
      for (const file of files[at] ?? []) {
        await attach(ledger, row, { ...file, single: catalog.field(row.type, file.field).multiple === false });
      }
      for (const { id, field, find } of unmatched) if (id === entity.id) (row.lookups ??= {})[field] = find;
      row.bulk = entities.length > MOST_BY_HAND || undefined;
      saved.push(row);
    }
    for (const [at, { relationships }] of entities.entries())
      if (relationships.quantity && earlier.includes(saved[at] as Row))
        await keepEditedAmounts(ledger, saved[at] as Row, relationships.quantity, saved);
    await release(
      ledger,
      members.filter(({ id, server }) => !server && !saved.some((row) => row.id === id)),
    );
    await releaseLostMembers(ledger, saved);
    await noteSavedAsNow(ledger, saved);
    if (options.draft !== undefined) await ledger.tables.drafts.delete(options.draft);
    return saved;
  });
  for (const entity of given) savedEntities.add(entity);
  return present(store, rows);
}
