// The server works out location, group and stock. Its answer knows nothing of unsent logs, and it is cached, so that it
// also misses a log whose time has come since. For the assets that such logs bear on, the device works them out too.
import type { Catalog } from '../../model/catalog.js';
import { adjustmentsTo, byAsset, stateAt, type LogsOf } from '../../model/asset-state.js';
import { refsIn } from '../../model/same.js';
import { stockBefore, stocksIn, type Stock } from '../../model/stock.js';
import { toSeconds } from '../../model/time.js';
import type { Fields } from '../../model/types.js';
import type { GroupMoveRule } from '../../model/versions.js';
import { farmTime, readTimeCheck } from '../farm-time.js';
import type { Tables } from '../database.js';
import { isUnsent, viewOf, type Row } from '../row.js';
import { STATE } from '../state/keys.js';
import { findAffected, type Affected } from './affected.js';
import { effectOf, isLog, wasDatedAhead, type Effect } from './effects.js';
import { isSavedAsNow } from './saved-as-now.js';

export class AssetStates {
  private readonly logsOf: LogsOf<Effect>;
  /** Those that the server's figure for a stock takes in. */
  private readonly counted: LogsOf<Effect>;

  /** `since` is the time from which the device has every done log. */
  constructor(
    readonly affected: Affected,
    readonly now: number,
    readonly since: number,
    private readonly rule: GroupMoveRule,
  ) {
    const { rows } = affected;
    const logs = [...rows.values()].filter(isLog);
    const isRecent = ({ server }: Row) => !server || (toSeconds(server.timestamp) ?? 0) >= since;
    const done = logs
      .map((row) => effectOf(row, rows))
      .filter(({ isDone, row }) => isDone && (isRecent(row) || row.moves))
      .map((log) => (isSavedAsNow(log.row) ? { ...log, time: Math.min(log.time, now) } : log))
      // What an older log does to a stock is part of the opening stock.
      .map((log) => (isRecent(log.row) ? log : { ...log, adjustments: [] }));
    this.logsOf = byAsset(done);
    const shown = logs.filter((row) => isRecent(row) && !(row.moves && wasDatedAhead(row.server)));
    const onServer = shown.map((row) => effectOf(row, rows, true)).filter(({ isDone }) => isDone);
    this.counted = byAsset(onServer);
  }

  /** From the logs on the device. Where none of them moves the asset an older one does, which only the server knows. */
  private stateOf(id: string, stock?: readonly Stock[]) {
    const group = refsIn(this.affected.rows.get(id)?.server?.group);
    return stateAt({ id, group, stock }, this.logsOf, this.now, this.rule);
  }

  /**
   * If the device has no move of the asset's own, an older one may decide, and the server is asked. Its answer holds for as
   * long as the asset's groups and their last move stay the same. This gives a text that changes when they do.
   */
  weighedAgainstOlderMove(asset: string): string | undefined {
    const { group, lastMoves, move } = this.stateOf(asset);
    return lastMoves[0] ? undefined : JSON.stringify([group.map(({ id }) => id), move?.row.id, move?.time]);
  }

  placeOf(asset: string): Fields {
    const { assignment, group: groups, move } = this.stateOf(asset);
    const { place } = this.affected.rows.get(asset)?.basis ?? {};
    const group = assignment && !assignment.row.partial && { group: groups };
    if (place && place.rivals === this.weighedAgainstOlderMove(asset)) return { ...group, location: place.location };
    if (!move || move.row.partial) return { ...group };
    const { geometry } = viewOf(move.row).fields;
    return { ...group, location: move.location, ...(Boolean(geometry) && { geometry }) };
  }

  isDue({ server }: Row): boolean {
    return (toSeconds(server?.timestamp) ?? 0) <= this.now;
  }

  /** The stock before the logs on the device. Unless it has been noted, it is the server's figure less those logs. */
  openingStock(asset: string): readonly Stock[] {
    const { server, basis } = this.affected.rows.get(asset) ?? {};
    return basis?.stock ?? stockBefore(stocksIn(server?.inventory), adjustmentsTo(asset, this.counted(asset)));
  }

  stockOf(asset: string): Stock[] {
    return this.stateOf(asset, this.openingStock(asset)).inventory;
  }

  /** By asset, the fields that take the place of the server's. */
  fields(): Map<string, Fields> {
    const { rows } = this.affected;
    const causes = this.affected.causes.filter(({ row }) => isUnsent(row) || this.isDue(row));
    const fields = new Map<string, Fields>();
    for (const id of new Set(causes.flatMap(({ moved }) => moved))) {
      const { location, geometry, ...ofAny } = this.placeOf(id);
      const row = rows.get(id);
      fields.set(id, row && viewOf(row).fields.is_fixed ? ofAny : this.placeOf(id));
    }
    for (const id of new Set(causes.flatMap(({ stocked }) => stocked)))
      if (!rows.get(id)?.partial) fields.set(id, { ...fields.get(id), inventory: this.stockOf(id) });
    return fields;
  }
}

/** Gives undefined when every asset's copy is up to date, as it mostly is. */
export async function readAssetStates(tables: Tables, catalog: Catalog): Promise<AssetStates | undefined> {
  const affected = await findAffected(tables);
  if (!affected.rows.size) return undefined;
  const [timeCheck, since] = await Promise.all([readTimeCheck(tables), tables.state.get(STATE.since)]);
  // The farm's clock has got at least as far as its latest write.
  const now = [...affected.rows.values()].reduce(
    (last, { server }) => Math.max(last, toSeconds(server?.changed) ?? 0),
    farmTime(timeCheck),
  );
  return new AssetStates(affected, now, Number(since ?? -Infinity), catalog.groupMoveRule);
}

/** Seconds until the next log that was dated ahead takes effect. */
export async function secondsUntilDue(tables: Tables): Promise<number | undefined> {
  const flagged = (await tables.records.where('moves').equals(1).toArray()).filter(isLog);
  if (!flagged.length) return undefined;
  const now = farmTime(await readTimeCheck(tables));
  const waits = flagged.map((row) => (toSeconds(viewOf(row).fields.timestamp) ?? 0) - now).filter((wait) => wait > 0);
  return waits.length ? Math.min(...waits) : undefined;
}
