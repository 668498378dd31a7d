// Asks the farm what has become of an import's records since this device last read them. It sends and stores nothing,
// so that an import which is still in the outbox can be undone before it goes.
import { chunks, groupBy, mapAtMost } from '../../model/chunks.js';
import { toFlat, type Flat } from '../../model/entity.js';
import { logError } from '../../model/logger.js';
import { refsIn } from '../../model/same.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, REVISION } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import type { FetchOptions } from '../../remote/query-plan.js';
import { viewOf, type Row } from '../../store/row.js';
import type { Store } from '../../store/store.js';
import type { Destination } from '../destination.js';
import type { Receipt } from '../saving/receipts.js';

export interface News {
  /** The farm's copies that are newer than the device's, by id. */
  readonly copies: Map<string, Flat>;
  /** Records on the farm that may refer to the import's assets. Each has only its version and its references. */
  readonly users: Flat[];
  /** The farm has answered everything. */
  complete: boolean;
}

/** After this long with no answer the undo goes on. That is safe, since the sync checks each deletion again. */
const PATIENCE_MS = 10_000;
const VERSION = [REVISION, 'changed'];
const PAGE = 50;

export const isNewer = (copy: Fields, held: Fields | undefined): boolean =>
  !held ||
  Number(copy[REVISION]) > Number(held[REVISION]) ||
  (toSeconds(copy.changed) ?? 0) > (toSeconds(held.changed) ?? Infinity);

type Read = (entity: string, options: FetchOptions) => Promise<Flat[]>;

/** The rows of the import's logs, quantities and assets that may have reached the farm. */
async function sentRows({ db }: Store, { logs, assets, restore }: Receipt): Promise<Row[]> {
  const rowsOf = async (ids: string[]) => (await db.records.bulkGet(ids)).filter((row) => row !== undefined);
  const holders = await rowsOf([...logs, ...assets, ...restore.flatMap((one) => (one.entity === 'log' ? one.id : []))]);
  const quantities = await rowsOf(holders.flatMap((row) => refsIn(viewOf(row).fields.quantity).map(({ id }) => id)));
  return [...holders, ...quantities].filter((row) => row.server || row.attempted);
}

/** A page of versions costs the farm a fraction of a page of records, so only the few that have moved are read whole. */
async function readNewerCopies(read: Read, rows: readonly Row[], { copies }: News): Promise<void> {
  const pages = [...groupBy(rows, ({ type }) => type).values()].flatMap((ofType) => chunks(ofType, PAGE));
  await mapAtMost(3, pages, async (page) => {
    const { type } = page[0]!;
    const held = new Map(page.map(({ id, server }) => [id, server]));
    const versions = await read(entityOf(type), { filter: { type, id: [...held.keys()] }, fields: VERSION });
    const moved = versions.filter(({ id, fields }) => isNewer(fields, held.get(id))).map(({ id }) => id);
    if (!moved.length) return;
    for (const copy of await read(entityOf(type), { filter: { type, id: moved } })) copies.set(copy.id, copy);
  });
}

/** Whatever refers to an asset was saved after that asset was made, so one query for each type finds it all. */
async function readUsers(read: Read, farm: Destination, rows: readonly Row[], { users }: News): Promise<void> {
  const made = rows.flatMap(({ type, server }) => (entityOf(type) === 'asset' && toSeconds(server?.created)) || []);
  if (!made.length) return;
  const changed = { $gte: made.reduce((a, b) => Math.min(a, b)) };
  const schemas = ['log', 'asset', 'quantity', 'plan'].flatMap((entity) => farm.schema.list(entity));
  await mapAtMost(3, schemas, async ({ type, entity, fields }) => {
    const references = Object.values(fields).flatMap((it) =>
      it.targetEntity === 'asset' && !it.computed ? it.name : [],
    );
    if (!references.length) return;
    for (const user of await read(entity, { filter: { type, changed }, fields: [...VERSION, ...references] }))
      users.push(user);
  });
}

/** It rejects only when `signal` is aborted. A farm that does not answer leaves the news incomplete. */
export async function askForNews(
  farm: Destination,
  store: Store,
  receipt: Receipt,
  signal?: AbortSignal,
): Promise<News> {
  const rows = store.isWhole ? [] : await sentRows(store, receipt);
  const news: News = { copies: new Map(), users: [], complete: !rows.length };
  signal?.throwIfAborted();
  if (!rows.length || globalThis.navigator?.onLine === false) return news;

  const asking = new AbortController();
  const stop = () => asking.abort();
  signal?.addEventListener('abort', stop);
  let timer = setTimeout(stop, PATIENCE_MS);
  const read: Read = async (entity, options) => {
    const found: Flat[] = [];
    for await (const { data } of farm.entity(entity).pages({ ...options, signal: asking.signal })) {
      found.push(...data.map(toFlat));
      clearTimeout(timer);
      timer = setTimeout(stop, PATIENCE_MS);
    }
    return found;
  };
  try {
    await readNewerCopies(read, rows, news);
    await readUsers(read, farm, rows, news);
    news.complete = true;
  } catch (error) {
    signal?.throwIfAborted();
    logError('Asking the farm for edits to an import', error);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  }
  return news;
}
