import { byAsset, type LogsOf } from '../model/asset-state.js';
import { entityOf } from '../model/type-name.js';
import { copiesOf, effectOf, idsIn, isLog, type Effect } from '../store/assets/effects.js';
import type { Row } from '../store/row.js';
import type { Store } from '../store/store.js';

/** The done logs on the device, unsent ones too, that bear on an asset and on each group that it is or was in. */
export async function readAssetLogs({ db: { records } }: Store, asset: string): Promise<LogsOf<Effect>> {
  const rows = new Map<string, Row>();
  const keep = (found: readonly (Row | undefined)[]) => {
    const held = found.filter((row) => row !== undefined);
    for (const row of held) rows.set(row.id, row);
    return held;
  };
  const referrers = async (ids: readonly string[]) => keep(await records.where('refs').anyOf(ids).toArray());
  const referred = (from: readonly Row[], field: string) => [...new Set(idsIn(from.flatMap(copiesOf), field))];

  const near = [...keep([await records.get(asset)]), ...(await referrers([asset]))];
  const quantities = near.filter(({ type }) => entityOf(type) === 'quantity');
  await referrers([...referred(near, 'group'), ...quantities.map(({ id }) => id)]);
  keep(await records.bulkGet(referred(quantities, 'units')));
  const logs = [...rows.values()].filter(isLog).map((row) => effectOf(row, rows));
  return byAsset(logs.filter(({ isDone }) => isDone));
}

/** Until a log's details have been pulled, the device does not know whether it changes a stock. */
export async function lacksDetails({ db: { records } }: Store): Promise<boolean> {
  const marked = records.where('stale').equals(1);
  return Boolean(await marked.filter((row) => Boolean(row.partial) && /^(log|quantity)--/.test(row.type)).first());
}
