// While the server's answer for an asset may be out of date, the device works from the logs that it holds. This finds
// what the older logs add to those, and ends it all once the server has caught up.
import { chunks } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { byTime } from '../../model/asset-state.js';
import { refsIn, sameValue } from '../../model/same.js';
import { sameStock, stockAfter, type Stock } from '../../model/stock.js';
import { toSeconds } from '../../model/time.js';
import { serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { allOf, where } from '../../remote/filter-query.js';
import { readAssetStates, type AssetStates } from '../../store/assets/asset-state.js';
import { adjustmentOf, idsIn, isLog, wasDatedAhead } from '../../store/assets/effects.js';
import type { Ledger } from '../../store/ledger.js';
import { isUnsent, viewOf, type Basis, type Row } from '../../store/row.js';
import { typesOf, type Pull } from '../json-api/cursors.js';
import { presentLocation } from '../json-api/present-location.js';
import { together, type Reader } from '../json-api/reader.js';
import { scan } from '../json-api/scan.js';

async function* listAll(types: string[], filters: Parameters<typeof allOf>, fields: string[]): Reader<Flat[]> {
  const all: Flat[] = [];
  const take = async (records: Flat[]) => void all.push(...records);
  yield* together(
    types.flatMap((type) => filters.map((filter) => scan({ type, filter, fields, key: serialField(type) }, take))),
  );
  return all;
}

/** An asset's stock from the logs that are older than the device keeps. */
async function* olderStock(pull: Pull, asset: string, states: AssetStates): Reader<Stock[]> {
  const { rows } = states.affected;
  const recent = idsIn(
    [...rows.values()].map(({ server }) => ((toSeconds(server?.timestamp) ?? 0) >= pull.since ? server : {})),
    'quantity',
  );
  const fields = ['measure', 'value', 'units', 'inventory_adjustment'];
  const all = yield* listAll(typesOf(pull, 'quantity'), [where('inventory_asset.id', '=', asset)], fields);
  const older = new Map<string, Fields>(
    all.flatMap(({ id, fields }) => (recent.includes(id) ? [] : [[id, fields] as const])),
  );
  const isOld = allOf(where('timestamp', '<', pull.since), where('status', '=', 'done'));
  const filters = chunks([...older.keys()], 20).map((ids) => allOf(isOld, where('quantity.id', 'IN', ...ids)));
  const logs = yield* listAll(typesOf(pull, 'log'), filters, ['timestamp', 'quantity']);
  const units = await pull.store.db.records.bulkGet([...new Set(idsIn([...older.values()], 'units'))]);
  const nameOf = (id: string) => units.find((row) => row?.id === id)?.server?.name;
  const inOrder = [...new Map(logs.map((log) => [log.id, log])).values()]
    .map(({ type, fields }) => ({
      fields,
      time: toSeconds(fields.timestamp) ?? 0,
      serial: Number(fields[serialField(type)]),
    }))
    .sort(byTime);
  const quantities = idsIn(
    inOrder.map(({ fields }) => fields),
    'quantity',
  )
    .map((id) => older.get(id))
    .filter((it) => it !== undefined);
  return stockAfter(
    [],
    quantities.map((quantity) => adjustmentOf(quantity, nameOf)),
  );
}

/** Learns the opening stock and place of each asset that a log which was dated ahead bears on, unless nothing has changed since last time. */
export async function* pullAssetOpenings(pull: Pull): Reader {
  const states = await readAssetStates(pull.store.db, pull.store.catalog);
  if (!states) return;
  const { causes, rows } = states.affected;
  const ahead = causes.filter(({ row }) => wasDatedAhead(row.server));
  const due = ahead.filter(({ row }) => states.isDue(row));
  async function* learn(asset: Row, states: AssetStates): Reader {
    const { id, server } = asset;
    const weighed = due.some(({ moved }) => moved.includes(id)) ? states.weighedAgainstOlderMove(id) : undefined;
    const isStocked = ahead.some(({ stocked }) => stocked.includes(id));
    const of = JSON.stringify([pull.since, isStocked && server?.inventory, server?.location, weighed]);
    if (asset.basis?.of === of) return;
    const opening: Basis = {
      of,
      place: weighed ? { rivals: weighed, location: yield* presentLocation(asset) } : undefined,
      stock: isStocked ? yield* olderStock(pull, id, states) : undefined,
    };
    await pull.store.write(async (ledger) => {
      const row = await ledger.get(id);
      if (row) ledger.put(Object.assign(row, { basis: opening }));
    });
  }
  const ids = new Set(ahead.flatMap(({ moved, stocked }) => [...moved, ...stocked]));
  const assets = [...ids].flatMap((id) => rows.get(id) ?? []).filter(({ server }) => server);
  yield* together(
    assets.map((asset) => learn(asset, states)),
    pull.fail,
  );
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
