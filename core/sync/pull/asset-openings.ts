// While the server's answer for an asset may be out of date, the device works from the logs that it holds. This finds
// what the older logs add to those, and ends it all once the server has caught up.
import { refsIn, sameValue } from '../../model/same.js';
import { sameStock } from '../../model/stock.js';
import { toSeconds } from '../../model/time.js';
import { readAssetStates, type AssetStates } from '../../store/assets/asset-state.js';
import { idsIn, isLog, wasDatedAhead } from '../../store/assets/effects.js';
import type { Ledger } from '../../store/ledger.js';
import { isUnsent, viewOf, type Basis, type Row } from '../../store/row.js';
import type { OpeningAsk } from '../adapter.js';
import type { Round } from '../round.js';

/** Learns the opening stock and place of each asset that a log which was dated ahead bears on, unless nothing has changed since last time. */
export async function pullAssetOpenings({ store, adapter }: Round, since: number): Promise<void> {
  const states = await readAssetStates(store.db, store.catalog);
  if (!states) return;
  const { causes, rows } = states.affected;
  const ahead = causes.filter(({ row }) => wasDatedAhead(row.server));
  const due = ahead.filter(({ row }) => states.isDue(row));
  const recent = [...rows.values()].map(({ server }) => ((toSeconds(server?.timestamp) ?? 0) >= since ? server : {}));
  const counted = idsIn(recent, 'quantity');
  const askFor = (asset: Row): OpeningAsk[] => {
    const { id, server } = asset;
    const weighed = due.some(({ moved }) => moved.includes(id)) ? states.weighedAgainstOlderMove(id) : undefined;
    const isStocked = ahead.some(({ stocked }) => stocked.includes(id));
    const of = JSON.stringify([since, isStocked && server?.inventory, server?.location, weighed]);
    const take: OpeningAsk['take'] = ({ location, stock }) =>
      store.write(async (ledger) => {
        const opening: Basis = { of, place: weighed && location ? { rivals: weighed, location } : undefined, stock };
        const row = await ledger.get(id);
        if (row) ledger.put(Object.assign(row, { basis: opening }));
      });
    return asset.basis?.of === of
      ? []
      : [{ asset, wantsPlace: Boolean(weighed), counted: isStocked ? counted : undefined, take }];
  };
  const ids = new Set(ahead.flatMap(({ moved, stocked }) => [...moved, ...stocked]));
  const assets = [...ids].flatMap((id) => rows.get(id) ?? []).filter(({ server }) => server);
  await adapter.pullOpenings(assets.flatMap(askFor), since);
}

function serverAgrees(states: AssetStates, { moved, stocked }: { moved: string[]; stocked: string[] }): boolean {
  const rowOf = (id: string) => states.affected.rows.get(id);
  const isPlaced = (id: string) => {
    const row = rowOf(id);
    const { location, group } = { ...row?.server, ...states.placeOf(id) };
    const same = (ours: unknown, name: string) => sameValue(refsIn(ours), row?.server?.[name]);
    return !row || (same(group, 'group') && (Boolean(viewOf(row).fields.is_fixed) || same(location, 'location')));
  };
  const isCounted = (id: string) =>
    !rowOf(id) || (Boolean(rowOf(id)?.basis?.of) && sameStock(states.stockOf(id), rowOf(id)?.server?.inventory));
  return moved.every(isPlaced) && stocked.every(isCounted);
}

/** Takes the flag off each log that its assets' copies now show, and the opening off each asset that needs none. */
export async function forgetShownLogs(ledger: Ledger): Promise<void> {
  const { records } = ledger.tables;
  const states =
    !(await records.where('stale').equals(1).count()) && (await readAssetStates(ledger.tables, ledger.catalog));
  if (!states) return;
  const { causes, rows } = states.affected;
  const unsentLogs = [...rows.values()].filter((row) => isLog(row) && isUnsent(row));
  const awaited = new Set(
    idsIn(
      unsentLogs.map((row) => viewOf(row).fields),
      'quantity',
    ),
  );
  const needed = new Set<string>();
  for (const cause of causes) {
    const { row, moved, stocked } = cause;
    const bears = moved.length + stocked.length > 0;
    const isAhead = bears && wasDatedAhead(row.server) && !(states.isDue(row) && serverAgrees(states, cause));
    if (isAhead) for (const id of [...moved, ...stocked]) needed.add(id);
    if (isAhead || isUnsent(row) || awaited.has(row.id)) continue;
    ledger.put(Object.assign((await ledger.get(row.id)) as Row, { moves: undefined, savedAsNow: undefined }));
  }
  for (const { id, basis } of rows.values()) {
    if (basis && !needed.has(id))
      ledger.put(Object.assign((await ledger.get(id)) as Row, { basis: undefined, moves: undefined }));
  }
}
