// What the device notes before a write goes out, so that a crash in the middle of it leaves nothing wrong.
import { entityOf } from '../../model/type-name.js';
import { readAssetStates } from '../../store/assets/asset-state.js';
import { needsWrite } from '../../store/outbox/sending.js';
import { absorb } from '../../store/records/absorb.js';
import { noteEditedAmounts } from '../../store/records/amounts.js';
import { valueOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';

/** Marks the logs of edited quantities before those are sent, so that no crash can leave a log with the old revision. */
export async function markQuantityLogs({ store, adapter }: Round, rows: readonly Row[]): Promise<void> {
  const edited = rows.filter(
    (row) => entityOf(row.type) === 'quantity' && row.server && !row.deleting && needsWrite(row),
  );
  const mark = (ids: readonly string[]) =>
    store.write(async (ledger) => {
      const unheld: string[] = [];
      for (const id of ids) {
        const holders = await ledger.referrers(id);
        for (const holder of holders.filter(({ server }) => server)) {
          if (holder.relink && holder.amounts?.edited.includes(id)) continue;
          noteEditedAmounts(holder, [id], valueOf(holder, 'quantity'));
          ledger.put(Object.assign(holder, { relink: true }));
        }
        if (!holders.length) unheld.push(id);
      }
      return unheld;
    });
  const unheld = edited.length ? await mark(edited.map(({ id }) => id)) : [];
  if (!unheld.length) return;
  const logs = await adapter.logsHolding(unheld);
  await store.write((ledger) => absorb(ledger, logs, { extent: 'whole', used: Date.now() }));
  await mark(unheld);
}

/** Notes the stock that unsent changes start from, since the asset's copy and those of its logs are about to part ways. */
export async function noteOpeningStock({ store }: Round, rows: readonly Row[]): Promise<void> {
  if (!rows.some(({ moves }) => moves)) return;
  await store.write(async (ledger) => {
    const states = await readAssetStates(ledger.tables, ledger.catalog);
    for (const asset of states ? await ledger.getAll(states.affected.causes.flatMap(({ stocked }) => stocked)) : []) {
      if (!asset.basis?.stock && !asset.partial)
        ledger.put(Object.assign(asset, { basis: { ...asset.basis, stock: states?.openingStock(asset.id) } }));
    }
  });
}
