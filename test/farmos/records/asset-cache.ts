// JSON:API caches what it has answered of an asset, until the asset or a log that is in force on it is saved. Nothing
// is saved when a log that was dated ahead falls due, so the answer then stays as it was.
import { COMPUTED, groupsOf } from './computed.js';
import { now, targetsIn, type Row, type Values } from './store.js';

export function cachedValue(asset: Row, name: string): unknown {
  const cache = (asset.cache ??= {});
  return name in cache ? cache[name] : (cache[name] = COMPUTED[name]?.(asset));
}

const membersOf = (group: Row) =>
  [...(group.referrers ?? [])]
    .flatMap(({ entity, values }) => (entity === 'log' && values.is_group_assignment ? targetsIn(values, 'asset') : []))
    .filter((asset) => groupsOf(asset).some(({ row }) => row === group));

/** Called before a record is saved or deleted, with its values before and after. */
export function dropCaches(row: Row | undefined, ...versions: Values[]) {
  if (row) row.cache = undefined;
  const inForce = versions.filter(({ status, timestamp }) => status === 'done' && (timestamp as number) <= now());
  for (const log of inForce.length ? versions : []) {
    const assets = inForce.some((it) => it.is_movement || it.is_group_assignment) ? targetsIn(log, 'asset') : [];
    const members = inForce.some((it) => it.is_movement) ? assets.flatMap(membersOf) : [];
    const stocks = targetsIn(log, 'quantity').flatMap(({ values }) => targetsIn(values, 'inventory_asset'));
    for (const asset of [...assets, ...members, ...stocks]) asset.cache = undefined;
  }
}
