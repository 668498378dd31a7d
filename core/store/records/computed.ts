import { entityOf } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { idsIn, movesAssets } from '../assets/effects.js';
import type { Ledger } from '../ledger.js';

/**
 * Marks for another read the assets whose location, group or inventory these copies of a log or quantity bear on. The
 * server changes those without moving the asset's revision, so no poll would show it.
 */
export async function outdateComputed(
  ledger: Ledger,
  type: string,
  copies: readonly (Fields | undefined)[],
): Promise<void> {
  if (!/^(log|quantity)$/.test(entityOf(type))) return;
  const moved = await ledger.getAll(idsIn(copies.filter(movesAssets), 'asset'));
  // A group takes its members along, and they may be groups.
  for (const group of moved) {
    if (group.type !== 'asset--group') continue;
    for (const row of await ledger.referrers(group.id)) {
      if (entityOf(row.type) === 'asset' && !moved.includes(row)) moved.push(row);
    }
  }
  const quantities = (await ledger.getAll(idsIn(copies, 'quantity'))).map(({ server }) => server);
  const counted = await ledger.getAll(idsIn([...copies, ...quantities], 'inventory_asset'));
  for (const row of [...moved, ...counted]) if (!row.stale) ledger.put(Object.assign(row, { stale: 1 }));
}
