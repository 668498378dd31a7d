import { chunks } from '../../model/chunks.js';
import { entityOf } from '../../model/type-name.js';
import type { Row } from '../row.js';
import { STATE } from '../state/keys.js';
import type { Store } from '../store.js';

/** The browser unpacks all that one request gives in one task, and an imported table has many thousands of rows. */
const AT_ONCE = 500;

const lastRead = new WeakMap<Store, { readonly stamp: number; readonly rows: readonly Row[] }>();

/**
 * Every row with unsent work, as they stood at one moment. Callers share them, and only look. Of a backlog it reads just the rows that
 * have been written since, because no save can begin while they are being read.
 */
export function unsentRows(store: Store): Promise<Row[]> {
  const { db } = store;
  return db.transaction('r', db.records, db.state, async ({ records, state }) => {
    const [stamp, last] = [Number(await state.get(STATE.stamp)), lastRead.get(store)];
    const known = new Map(last && last.stamp <= stamp ? last.rows.map((row) => [row.id, row]) : []);
    const entities = new Set([...known.values()].map(({ type }) => entityOf(type)));
    for (const entity of entities) {
      const later = records.where('stamp').between([entity, last!.stamp + 1], [entity, []]);
      for (const id of await later.primaryKeys()) known.delete(id);
    }
    const ids = await records.where('unsent').equals(1).primaryKeys();
    for (const some of chunks(
      ids.filter((id) => !known.has(id)),
      AT_ONCE,
    ))
      for (const row of (await records.bulkGet(some)) as Row[]) known.set(row.id, row);
    const rows = ids.map((id) => known.get(id)!);
    lastRead.set(store, { stamp, rows });
    return [...rows];
  });
}
