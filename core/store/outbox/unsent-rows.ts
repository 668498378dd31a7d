import { chunks } from '../../model/chunks.js';
import type { Row } from '../row.js';
import type { Store } from '../store.js';

/** The browser unpacks all that one request gives in one task, and an imported table has many thousands of rows. */
const AT_ONCE = 500;

/** Every row with unsent work, as they stood at one moment. */
export const unsentRows = ({ db }: Store): Promise<Row[]> =>
  db.transaction('r', db.records, async ({ records }) => {
    const unsent = () => records.where('unsent').equals(1);
    const rows = await unsent().limit(AT_ONCE).toArray();
    if (rows.length < AT_ONCE) return rows;
    const rest = (await unsent().primaryKeys()).slice(AT_ONCE);
    for (const ids of chunks(rest, AT_ONCE)) rows.push(...((await records.bulkGet(ids)) as Row[]));
    return rows;
  });
