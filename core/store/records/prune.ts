import { chunks } from '../../model/chunks.js';
import { entityOf } from '../../model/type-name.js';
import { STATE } from '../state/keys.js';
import { evict, partsOf } from './absorb.js';
import { startingWith } from '../database.js';
import { inWindow, type Ledger } from '../ledger.js';
import { isUnsent, type Row } from '../row.js';
import type { Store } from '../store.js';

/** How long an old log stays after it was last saved or asked for. */
export const KEPT_MS = 7 * 86_400_000;

/** Takes off the device those of the rows that are old logs with nothing unsent. */
export async function pruneRows(ledger: Ledger, rows: readonly Row[], since: number): Promise<void> {
  for (const row of rows) {
    if (entityOf(row.type) !== 'log' || !row.server || inWindow(row.server, since)) continue;
    const wanted = Date.now() - (row.used ?? 0) < KEPT_MS || [row, ...(await partsOf(ledger, row))].some(isUnsent);
    if (!wanted) await evict(ledger, row);
  }
}

/** Moves the start of the logs that are kept. The new start is stored last, so that an interrupted move is made again. */
export async function moveWindow(store: Store, since: number): Promise<void> {
  const { records, state } = store.db;
  const stored = await state.bulkGet([STATE.since, STATE.pruned]);
  if (stored.every((value) => value === since)) return;
  await state.put(since, STATE.since);
  const older = await records.where('order').between(['log', -since], startingWith('log')[1]).primaryKeys();
  for (const ids of chunks([...older, ...(await records.where('outside').equals(1).primaryKeys())], 200)) {
    await store.write(async (ledger) => {
      const rows = await ledger.getAll(ids);
      // Writing a row works out again on which side of the start it lies.
      for (const row of rows) ledger.put(row);
      await pruneRows(ledger, rows, since);
    });
  }
  await state.put(since, STATE.pruned);
}
