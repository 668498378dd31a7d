// A farm with no server as a whole.
import { chunks } from '../model/chunks.js';
import type { Catalog } from '../model/catalog.js';
import { isEmpty } from '../model/same.js';
import { entityOf, serialField } from '../model/type-name.js';
import type { Fields, Ref } from '../model/types.js';
import type { StoredBlob } from '../store/database.js';
import { erasePendingDrafts } from '../store/pending-drafts.js';
import type { Row } from '../store/row.js';
import { STATE } from '../store/state/keys.js';
import type { CopyMark } from '../store/state/values.js';
import type { Store } from '../store/store.js';
import type { EditTurns } from './edit-turns.js';

export interface KeptRecord extends Ref {
  /** Greater for a record that was made later. It is near that time in milliseconds. */
  readonly order: number;
  /** Those that hold something, without what is worked out from logs. */
  readonly fields: Fields;
  readonly edited?: EditTurns;
}

export interface Contents {
  readonly catalog: Catalog;
  /** Logs, assets, quantities and terms, in the order in which they were made. */
  readonly records: readonly KeptRecord[];
  readonly files: ReadonlyMap<string, StoredBlob>;
  /** The ids of the logs and assets that have been deleted. */
  readonly deleted: readonly string[];
  /** What has been copied, to any farm. */
  readonly marks: readonly CopyMark[];
  /** The number of the last write. */
  readonly stamp: unknown;
}

export const isRecord = ({ type }: Ref): boolean => /^(log|asset|quantity|taxonomy_term)$/.test(entityOf(type));

function keptRecord(catalog: Catalog, { id, type, server = {}, edited }: Row): KeptRecord {
  const { [serialField(type)]: order, ...all } = server;
  const fields = Object.entries(all).filter(([name, value]) => !isEmpty(value) && !catalog.field(type, name).computed);
  return { id, type, order: Number(order), fields: Object.fromEntries(fields), ...(edited && { edited }) };
}

/** Everything, as it stood at one moment. */
export const readFarm = ({ db, catalog }: Store): Promise<Contents> =>
  db.transaction('r', db.tables, async ({ records: table, blobs, state }) => {
    const records: KeptRecord[] = [];
    for (const ids of chunks(await table.toCollection().primaryKeys(), 1000))
      for (const row of await table.bulkGet(ids)) if (row && isRecord(row)) records.push(keptRecord(catalog, row));
    const files = (await blobs.toArray()) as StoredBlob[];
    const deleted = (await state.where(':id').startsWith(STATE.deleted('')).primaryKeys()) as string[];
    return {
      catalog,
      records: records.sort((a, b) => a.order - b.order),
      files: new Map(files.map((file) => [file.id, file])),
      deleted: deleted.map((key) => key.slice(STATE.deleted('').length)),
      marks: (await state.where(':id').startsWith(STATE.copyMark('')).toArray()) as CopyMark[],
      stamp: await state.get(STATE.stamp),
    };
  });

/** The counters stay, so that open tabs see a change, and do not take it for the browser's clearing. */
export const erase = (store: Store): Promise<void> =>
  store.write(async ({ tables: { records, blobs, drafts, aliases, state } }) => {
    await Promise.all([records, blobs, drafts, aliases].map((table) => table.clear()));
    await state.where(':id').noneOf([STATE.databaseId, STATE.turn, STATE.stamp]).delete();
    await state.put(Number(await state.get(STATE.stamp)) + 1, STATE.stamp);
    erasePendingDrafts(store.name);
  });
