import type { Catalog } from '../model/catalog.js';
import { refsIn } from '../model/same.js';
import { toSeconds } from '../model/time.js';
import { entityOf, serialField, TERM } from '../model/type-name.js';
import type { Fields } from '../model/types.js';
import type { Tables } from './database.js';
import { isUnsent, quantitiesOf, viewOf, type Row } from './row.js';
import { STATE, type StateKey } from './state/keys.js';
import type { AssetDeletion } from './state/values.js';

/** References to users and configuration are on every record, and nothing looks records up by them. */
export const isIndexedRef = (type: string): boolean => !/^(user|taxonomy_vocabulary|\w+_type)--/.test(type);

/** Whether the regular pull covers a log: it is pending, or no older than `since`. */
export const inWindow = ({ status, timestamp }: Fields, since: number): boolean =>
  status === 'pending' || (toSeconds(timestamp) ?? 0) >= since;

/** The stamp up to which an asset may have been deleted, where `stamp` is that of the last write. */
export const lastAssetDeletion = (stamp: number, [noted, deleted]: AssetDeletion = [0, 0]): number =>
  noted === stamp ? deleted : stamp;

const flag = (on: unknown) => (on ? 1 : undefined);

const refsOf = (row: Row): string[] => [
  ...new Set(
    [...Object.values(viewOf(row).fields), quantitiesOf(row)].flatMap((value) =>
      refsIn(value).flatMap(({ type, id }) => (isIndexedRef(type) ? id : [])),
    ),
  ),
];

/** Unsent, it may change an asset's location, group or stock. A new log's quantities speak for themselves. */
const bearsOnAssets = ({ server }: Row, fields: Fields) =>
  [fields, server].some((it) => it?.is_movement || it?.is_group_assignment || it?.inventory_asset) ||
  refsIn(server?.quantity).length > 0;

function derive(row: Row, stamp: number, since: number): Row {
  const { id, type, server } = row;
  const entity = entityOf(type);
  const { fields } = viewOf(row);
  const unsent = isUnsent(row);
  const serial = server?.[serialField(type)];
  const live = server && !row.gone && !/^(quantity|file|user)$/.test(entity);
  const covered =
    live &&
    typeof serial === 'number' &&
    (entity === 'log' ? inWindow(server, since) : entity === 'asset' || entity === TERM);
  const derived: Row = {
    ...row,
    fault: unsent ? row.fault : undefined,
    stale: flag(row.stale && server && !row.gone),
    moves: flag(row.moves || row.basis || (unsent && bearsOnAssets(row, fields))),
    amounts: unsent ? row.amounts : undefined,
    bulk: unsent ? row.bulk : undefined,
    turn: unsent ? row.turn : undefined,
    inTurn: server ? undefined : row.inTurn,
    later: server ? undefined : row.later,
    unsent: flag(unsent),
    pending: flag(fields.status === 'pending'),
    outside: flag(live && !covered),
    place: covered ? [type, serial] : undefined,
    order: [
      entity,
      entity === 'log' ? 0 - (toSeconds(fields.timestamp) ?? 0) : String(fields.name ?? '').toLowerCase(),
      id,
    ],
    stamp: [entity, stamp],
    refs: refsOf(row),
  };
  return Object.fromEntries(Object.entries(derived).filter(([, value]) => value !== undefined)) as unknown as Row;
}

/** The rows of one transaction. They are changed in place and `put`, then written together with their indexes. */
export class Ledger {
  private readonly rows = new Map<string, Row | undefined>();
  private readonly places = new Map<string, Row['place']>();
  private readonly dirty = new Set<string>();
  private deletesAsset = false;

  private readonly states = new Map<StateKey, unknown>();
  private readonly dirtyStates = new Set<StateKey>();

  constructor(
    readonly tables: Tables,
    readonly catalog: Catalog,
    /** Has the last word on the changed rows, before they are written. */
    public beforeFlush?: (ledger: Ledger) => Promise<void>,
  ) {}

  /** For values of the `state` table that one transaction may change many times. */
  async state<T>(key: StateKey<T>): Promise<T | undefined> {
    if (!this.states.has(key)) this.states.set(key, await this.tables.state.get(key));
    return this.states.get(key) as T | undefined;
  }

  setState<T>(key: StateKey<T>, value: NoInfer<T>): void {
    this.states.set(key, value);
    this.dirtyStates.add(key);
  }

  /** Neither two saves in one millisecond nor a clock that is put back can change the order of these. */
  async nextTurn(): Promise<number> {
    const turn = Math.max(Date.now(), ((await this.state(STATE.turn)) ?? 0) + 1);
    this.setState(STATE.turn, turn);
    return turn;
  }

  async getAll(ids: readonly string[]): Promise<Row[]> {
    const unread = [...new Set(ids)].filter((id) => !this.rows.has(id));
    const found = unread.length ? await this.tables.records.bulkGet(unread) : [];
    for (const [at, id] of unread.entries()) {
      this.rows.set(id, found[at]);
      this.places.set(id, found[at]?.place);
    }
    return ids.flatMap((id) => this.rows.get(id) ?? []);
  }

  async get(id: string): Promise<Row | undefined> {
    return this.rows.has(id) ? this.rows.get(id) : (await this.getAll([id]))[0];
  }

  async flagged(index: 'unsent' | 'moves'): Promise<Row[]> {
    return this.getAll(await this.tables.records.where(index).equals(1).primaryKeys());
  }

  /** The rows that refer to a record, as they stand in this transaction. */
  async referrers(id: string): Promise<Row[]> {
    const stored = await this.tables.records.where('refs').equals(id).primaryKeys();
    return (await this.getAll([...new Set([...stored, ...this.dirty])])).filter((row) => refsOf(row).includes(id));
  }

  /** The row must have been asked for first, even if it was not there. */
  put(row: Row): void {
    this.rows.set(row.id, row);
    this.dirty.add(row.id);
  }

  delete(id: string): void {
    this.deletesAsset ||= !this.rows.has(id) || entityOf(this.rows.get(id)?.type ?? '') === 'asset';
    this.rows.set(id, undefined);
    this.dirty.add(id);
  }

  /** The rows that have been `put` since the last flush. */
  changed(): Row[] {
    return [...this.dirty].flatMap((id) => this.rows.get(id) ?? []);
  }

  async flush(): Promise<void> {
    await this.beforeFlush?.(this);
    const { records, state } = this.tables;
    const keys = [...this.dirtyStates];
    this.dirtyStates.clear();
    if (keys.length)
      await state.bulkPut(
        keys.map((key) => this.states.get(key)),
        keys,
      );
    if (!this.dirty.size) return;
    const kept = await state.bulkGet([STATE.stamp, STATE.since, STATE.assetDeletion]);
    const [last = 0, since = 0, deletion] = kept as [number?, number?, AssetDeletion?];
    const written: Row[] = [];
    const deleted: string[] = [];
    const recount = new Set<StateKey>();
    for (const id of this.dirty) {
      const row = this.rows.get(id);
      const derived = row && derive(row, last + 1, since);
      if (derived) written.push(derived);
      else deleted.push(id);
      const [was, is] = [this.places.get(id), derived?.place];
      if (String(was) !== String(is)) recount.add(STATE.count((was ?? is)?.[0] ?? ''));
      this.places.set(id, is);
    }
    this.dirty.clear();
    await Promise.all([
      records.bulkPut(written),
      records.bulkDelete(deleted),
      state.bulkDelete([...recount]),
      state.put(last + 1, STATE.stamp),
      state.put([last + 1, this.deletesAsset ? last + 1 : lastAssetDeletion(last, deletion)], STATE.assetDeletion),
    ]);
  }
}
