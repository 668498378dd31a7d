// An asset's location, group and stock are worked out as logs are saved, and kept with it, as farmOS's answers are. A log
// that is dated ahead is flagged, so that reads take it in when its time comes, as they do on any farm.
import { assetsChangedBy, byAsset, stateAt } from '../model/asset-state.js';
import { isObject, sameValue } from '../model/same.js';
import { nowSeconds, toSeconds } from '../model/time.js';
import { entityOf } from '../model/type-name.js';
import type { Fields } from '../model/types.js';
import { effectOf, idsIn, isLog, movesAssets } from '../store/assets/effects.js';
import type { Ledger } from '../store/ledger.js';
import type { Row } from '../store/row.js';

const copiesOf = (rows: readonly Row[]) => rows.map(({ server }) => server);
const idsOf = (rows: readonly { id: string }[]) => rows.map(({ id }) => id);

/** Reads rows into one map, and gives them. */
function reader(ledger: Ledger) {
  const rows = new Map<string, Row>();
  const read = async (ids: readonly string[]) => {
    const found = await ledger.getAll([...new Set(ids)]);
    for (const row of found) rows.set(row.id, row);
    return found;
  };
  const referrers = async (ids: readonly string[]) =>
    read(await ledger.tables.records.where('refs').anyOf(ids).primaryKeys());
  return { rows, read, referrers };
}

/** Reads the assets, the members of those that are groups, and all that bears on them. */
async function gather(ledger: Ledger, outdated: readonly string[]) {
  const { rows, read, referrers } = reader(ledger);
  const flagged = await read(idsOf(await ledger.flagged('moves')));
  const given = await read([
    ...outdated,
    ...idsIn(copiesOf(flagged).filter(movesAssets), 'asset'),
    ...idsIn(copiesOf(await read(idsIn(copiesOf(flagged), 'quantity'))), 'inventory_asset'),
  ]);
  const ofGroups = await referrers(idsOf(given.filter(({ type }) => type === 'asset--group')));
  const assignments = copiesOf(ofGroups).filter((log) => log?.is_group_assignment);
  const assets = await read([...idsOf(given), ...idsIn(assignments, 'asset')]);
  const near = await referrers(idsOf(assets));
  await referrers(idsIn(copiesOf(near.filter(isLog)), 'group'));
  const quantities = near.filter(({ type }) => entityOf(type) === 'quantity');
  const stocking = await referrers(idsOf(quantities));
  await read([...idsIn(copiesOf(stocking), 'quantity'), ...idsIn(copiesOf(quantities), 'units')]);
  return { rows, assets, read };
}

/** A move with no geometry of its own has that of its places. */
function shapeOf(move: Fields | undefined, places: readonly Row[]): unknown {
  const shapes = copiesOf(places)
    .map((place) => (place?.is_fixed ? place.intrinsic_geometry : place?.geometry))
    .flatMap((shape) => (isObject(shape) ? String(shape.value) : []));
  const [only] = shapes;
  return move?.geometry ?? (only ? { value: shapes[1] ? `GEOMETRYCOLLECTION (${shapes.join(', ')})` : only } : null);
}

export async function workOutAssets(ledger: Ledger, outdated: readonly string[]): Promise<void> {
  if (!outdated.length) return;
  const { rows, assets, read } = await gather(ledger, outdated);
  const logs = [...rows.values()].filter(isLog).map((row) => effectOf(row, rows));
  // A clock that is put back undoes no log.
  const now = logs.reduce((last, { row }) => Math.max(last, toSeconds(row.server?.changed) ?? 0), nowSeconds());
  const ids = new Set(idsOf(assets));
  for (const log of logs) {
    const { row, isDone, time } = log;
    const bears = assetsChangedBy(log);
    const isAhead = isDone && time > now && bears.length > 0;
    if (isAhead ? !row.moves && bears.some((id) => ids.has(id)) : row.moves)
      ledger.put(Object.assign(row, { moves: isAhead ? 1 : undefined }));
  }
  const logsOf = byAsset(logs.filter(({ isDone }) => isDone));
  const rule = ledger.catalog.groupMoveRule;
  for (const asset of assets) {
    const { id, server = {} } = asset;
    const { group, location, inventory, move } = stateAt({ id, isFixed: Boolean(server.is_fixed) }, logsOf, now, rule);
    const geometry = server.is_fixed
      ? server.intrinsic_geometry
      : shapeOf(move?.row.server, await read(idsOf(location)));
    const state = { group, location, geometry: geometry ?? null, inventory };
    if (Object.entries(state).some(([name, value]) => !(name in server) || !sameValue(server[name], value)))
      ledger.put(Object.assign(asset, { server: { ...server, ...state } }));
  }
}
