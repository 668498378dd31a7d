// The rules by which farmOS works out an asset's location, group and stock from logs.
import { groupBy } from './chunks.js';
import { stockAfter, type Adjustment, type Stock } from './stock.js';
import type { Ref } from './types.js';
import type { GroupMoveRule } from './versions.js';

/** What a done log does to assets. */
export interface AssetLog {
  /** In seconds. */
  readonly time: number;
  /** Greater for a log that the farm got later. */
  readonly serial: number;
  readonly assets: readonly Ref[];
  /** Only a movement has this, and only a group assignment `group`. */
  readonly location?: readonly Ref[];
  readonly group?: readonly Ref[];
  readonly adjustments: readonly (Adjustment & { readonly asset: string })[];
}

/** The asset, and how it stood before the first of its logs. */
export interface Opening {
  readonly id: string;
  readonly isFixed?: boolean;
  readonly group?: readonly Ref[];
  readonly stock?: readonly Stock[];
}

export interface StateFromLogs<Log> {
  readonly location: readonly Ref[];
  readonly group: readonly Ref[];
  readonly inventory: Stock[];
  /** The log that gives the group. */
  readonly assignment?: Log;
  /** The log that gives the location. */
  readonly move?: Log;
  /** The last move of the asset itself, and then that of each of its groups. */
  readonly lastMoves: readonly (Log | undefined)[];
}

/** Gives the logs that move, assign or count one asset, oldest first. */
export type LogsOf<Log> = (asset: string) => readonly Log[];

/** Of two logs with one time, the one that the farm got later counts as later. */
export const byTime = (a: Pick<AssetLog, 'time' | 'serial'>, b: typeof a): number =>
  a.time - b.time || a.serial - b.serial;

export const assetsChangedBy = ({ assets, location, group, adjustments }: AssetLog): string[] => [
  ...new Set([...(location || group ? assets : []).map(({ id }) => id), ...adjustments.map(({ asset }) => asset)]),
];

export function byAsset<Log extends AssetLog>(logs: readonly Log[]): LogsOf<Log> {
  const pairs = [...logs].sort(byTime).flatMap((log) => assetsChangedBy(log).map((asset) => ({ asset, log })));
  const groups = groupBy(pairs, ({ asset }) => asset);
  return (asset) => groups.get(asset)?.map(({ log }) => log) ?? [];
}

export const adjustmentsTo = (asset: string, logs: readonly AssetLog[]): Adjustment[] =>
  logs.flatMap(({ adjustments }) => adjustments.filter((adjustment) => adjustment.asset === asset));

/** The log gives this asset a location, or a group. */
export const sets = (log: AssetLog, field: 'location' | 'group', asset: string): boolean =>
  Boolean(log[field]) && log.assets.some(({ id }) => id === asset);

const OUTRANKS: Record<GroupMoveRule, (ofGroup: AssetLog, other: AssetLog) => boolean> = {
  'later-date': (ofGroup, other) => byTime(ofGroup, other) > 0,
  'later-entry': (ofGroup, other) => ofGroup.serial > other.serial && ofGroup.time >= other.time,
};

/** An asset at a time, in seconds. It moves with its own groups, but not with the group of a group. */
export function stateAt<Log extends AssetLog>(
  asset: Opening,
  logsOf: LogsOf<Log>,
  time: number,
  rule: GroupMoveRule,
): StateFromLogs<Log> {
  const last = (field: 'location' | 'group', id: string) =>
    logsOf(id).findLast((log) => log.time <= time && sets(log, field, id));
  const assignment = last('group', asset.id);
  const group = assignment?.group ?? asset.group ?? [];
  const lastMoves = [asset, ...group].map(({ id }) => last('location', id));
  const move = asset.isFixed
    ? undefined
    : lastMoves.reduce((best, ofGroup) => (ofGroup && (!best || OUTRANKS[rule](ofGroup, best)) ? ofGroup : best));
  const counted = logsOf(asset.id).filter((log) => log.time <= time);
  const inventory = stockAfter(asset.stock ?? [], adjustmentsTo(asset.id, counted));
  return { location: move?.location ?? [], group, inventory, assignment, move, lastMoves };
}
