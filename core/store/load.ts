import { toEntity, type Flat } from '../model/entity.js';
import { conditionsOf, group, parseFilter, type Clause, type Target } from '../model/filter.js';
import { matches, referencesOn } from '../model/match.js';
import { refsIn } from '../model/same.js';
import { checkLimit, comparator, parseSort } from '../model/sort.js';
import type { Time } from '../model/time.js';
import { entityOf } from '../model/type-name.js';
import type { Entity, Filter, Sort } from '../model/types.js';
import { describeBlob } from './records/attachments.js';
import { startingWith } from './database.js';
import { isIndexedRef } from './ledger.js';
import { listOutbox } from './outbox/outbox.js';
import { movedView, present, readMoves, type Moves } from './present.js';
import { viewOf, type Row } from './row.js';
import type { Store } from './store.js';

export interface LoadOptions {
  readonly filter?: Filter;
  /** Records to add whatever the filter says. */
  readonly pass?: {
    readonly unsynced?: boolean;
    readonly ids?: readonly string[];
    readonly timestamp?: readonly [from: Time, to: Time];
  };
  /** Default: logs newest first, and the rest by name. */
  readonly sort?: Sort;
  /** Default: Infinity. */
  readonly limit?: number;
}

/** The filter, with the passes that mean something to the server too. */
export function withPasses({ filter, pass = {} }: LoadOptions): Filter | undefined {
  const { ids, timestamp } = pass;
  const passes = [
    ...(ids?.length ? [{ id: ids }] : []),
    ...(timestamp ? [{ timestamp: { $between: timestamp } }] : []),
  ];
  return filter && passes.length ? { $or: [filter, ...passes] } : filter;
}

/** Ids among which are all that match, where an index can give them. */
export async function narrow(store: Store, entity: string, clause: Clause): Promise<string[] | undefined> {
  if (typeof clause === 'boolean') return clause ? undefined : [];
  if ('members' in clause) {
    const each = await Promise.all(clause.members.map((member) => narrow(store, entity, member)));
    const known = each.filter((ids) => ids !== undefined).sort((a, b) => a.length - b.length);
    return clause.conjunction === 'AND' ? known[0] : known.length === each.length ? known.flat() : undefined;
  }
  if (clause.operator !== '=' && clause.operator !== 'IN') return undefined;
  const [name, step] = clause.path;
  const values = clause.values.map((value) => String(value).toLowerCase());
  const { records } = store.db;
  const referringTo = (ids: string[]) => records.where('refs').anyOf(ids).primaryKeys();
  if (name === 'id') return values;
  if (name === 'status' && values.join() === 'pending') return records.where('pending').equals(1).primaryKeys();
  const { targetEntity } = store.catalog.anyField(entity, name ?? '');
  const isIndexed = name === 'asset' || name === 'location' || (targetEntity && isIndexedRef(`${targetEntity}--`));
  if (clause.path.join() === 'quantity,inventory_asset,id') return referringTo(await referringTo(values));
  return step === 'id' && clause.path.length === 2 && isIndexed ? referringTo(values) : undefined;
}

/** An entity's rows in their default order, some at a time. */
async function* inOrder({ db }: Store, entity: string, first: number): AsyncGenerator<Row[]> {
  const [start, end] = startingWith(entity);
  for (let from: unknown = start, size = first; from; size = Math.min(size * 4, 2000)) {
    const rows = await db.records.where('order').between(from, end, false).limit(size).toArray();
    yield rows;
    from = rows.length === size && rows.at(-1)?.order;
  }
}

/** Reads the records that paths such as `asset.name` lead through. */
async function follow(
  store: Store,
  views: readonly Flat[],
  targets: readonly Target[],
  known: Map<string, Flat>,
): Promise<void> {
  for (const target of targets) {
    let level = views;
    for (const field of referencesOn(target)) {
      const ids = [...new Set(level.flatMap(({ fields }) => refsIn(fields[field]).map(({ id }) => id)))];
      for (const row of await store.db.records.bulkGet(ids.filter((id) => !known.has(id))))
        if (row) known.set(row.id, viewOf(row));
      level = ids.flatMap((id) => known.get(id) ?? []);
    }
  }
}

/** A deletion that was refused shows its record again. */
export const isShown = (row: Row | undefined): row is Row =>
  Boolean(row && !row.removal && (!row.deleting || row.fault));

/** Those of the rows that match, each with its view. `known` gathers the records that they were judged by. */
export async function matching(
  store: Store,
  rows: readonly (Row | undefined)[],
  query: { clause: Clause; moves: Moves; sort?: readonly Target[]; known?: Map<string, Flat> },
) {
  const { clause, moves, sort = [], known = new Map<string, Flat>() } = query;
  const hits = rows.filter(isShown).map((row) => ({ row, view: movedView(row, moves) }));
  await follow(
    store,
    hits.map(({ view }) => view),
    [...conditionsOf(clause), ...sort],
    known,
  );
  return hits.filter(({ view }) => matches(clause, view, (id) => known.get(id)));
}

export async function load(store: Store, entity: string, options: LoadOptions = {}): Promise<Entity[]> {
  const { catalog, db } = store;
  const limit = checkLimit(options.limit ?? Infinity);
  const natural = parseSort(catalog, entity, entity === 'log' ? { timestamp: 'DESC' } : { name: 'ASC' });
  const asked = parseSort(catalog, entity, options.sort);
  const sort = asked.length ? asked : natural;
  let clause = parseFilter(catalog, entity, withPasses(options));
  if (options.pass?.unsynced) {
    const ids = [
      ...(await db.records.where('unsent').equals(1).primaryKeys()),
      ...(await listOutbox(store)).map((it) => it.parent ?? it.id),
    ];
    clause = group('OR', [clause, parseFilter(catalog, entity, { id: ids })]);
  }
  const [moves, ids] = await Promise.all([readMoves(store, entity), narrow(store, entity, clause)]);
  const query = { clause, moves, sort, known: new Map<string, Flat>() };
  const enough = JSON.stringify(sort) === JSON.stringify(natural) ? limit : Infinity;
  const batches = ids
    ? [await db.records.bulkGet([...new Set([...ids, ...moves.keys()])].sort())]
    : inOrder(store, entity, Math.min(enough * 2 + 10, 2000));
  const hits: Awaited<ReturnType<typeof matching>> = [];
  for await (const rows of batches) {
    for (const hit of await matching(
      store,
      rows.filter((row) => row && entityOf(row.type) === entity),
      query,
    ))
      hits.push(hit);
    if (hits.length >= enough) break;
  }
  const compare = comparator(sort, () => (id) => query.known.get(id));
  const rows = hits
    .sort((a, b) => compare(a.view, b.view))
    .slice(0, limit)
    .map(({ row }) => row);
  return present(store, rows, moves);
}

export async function get(store: Store, entity: string, given: string): Promise<Entity | undefined> {
  const { records, aliases, blobs } = store.db;
  const id = String(given).toLowerCase();
  const row = (await records.get(id)) ?? (await records.get((await aliases.get(id))?.id ?? id));
  if (row) return isShown(row) && entityOf(row.type) === entity ? (await present(store, [row]))[0] : undefined;
  const waiting = entity === 'file' && (await blobs.get(id));
  return waiting ? toEntity(store.catalog, describeBlob(waiting), { isNew: !waiting.cached }) : undefined;
}
