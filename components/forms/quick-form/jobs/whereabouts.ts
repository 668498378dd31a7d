// Where an asset was, and in which group, at a time in the past. The farm works that out only for the present.
import type { Entity, Farm, Filter, Ref } from '../../../../core/index.js';
import { decidingMove, lastWith, type LogInForce } from '../../../../core/model/location.js';
import { logged } from '../../../../core/model/logger.js';
import { nowSeconds } from '../../../../core/model/time.js';
import { serialField } from '../../../../core/model/type-name.js';
import { refsOf, timeOf } from '../../../base/records.js';

export interface Whereabouts {
  readonly location: readonly Ref[];
  readonly group: readonly Ref[];
  /** False where a log that the device lacks may say otherwise. */
  readonly isSure: boolean;
}

const FLAGS = { location: 'is_movement', group: 'is_group_assignment' } as const;
/** Enough to hold all that share the latest time. */
const LATEST = 10;
/** A save waits for the answer, so on a poor connection it makes do with the device's. This is for each request. */
const PATIENCE_MS = 15_000;

const inForce = (log: Entity): LogInForce => ({
  time: timeOf(log) / 1000,
  // An unsent log will come after all that the farm has.
  serial: Number(log.attributes[serialField(log.type)] ?? Infinity),
  assets: refsOf(log.relationships.asset),
  location: refsOf(log.relationships.location),
  group: refsOf(log.relationships.group),
});

const done = (field: keyof typeof FLAGS, assets: readonly Ref[], timestamp: object): Filter => ({
  'asset.id': assets.map(({ id }) => id),
  status: 'done',
  [FLAGS[field]]: true,
  timestamp,
});

const holdsAllSince = async (farm: Farm, { id }: Ref, time: number): Promise<boolean> =>
  (await farm.log.totals({ filter: { 'asset.id': id, timestamp: { $gte: time } }, deviceOnly: true })).complete;

/** The log that decides the field. The farm is asked unless the device has every log from that one on. */
async function lastBefore(farm: Farm, field: keyof typeof FLAGS, asset: Ref, time: number) {
  const options = { filter: done(field, [asset], { $lte: time }), limit: LATEST };
  const held = lastWith(field, (await farm.log.load(options)).map(inForce));
  if (held && (await holdsAllSince(farm, asset, held.time))) return { log: held, isSure: true };
  const late = () => new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fetched =
    navigator.onLine && (await Promise.race([farm.log.sync(options).catch(logged('Fetching older moves')), late()]));
  return fetched && farm.status.online && !farm.status.error
    ? { log: lastWith(field, fetched.map(inForce)), isSure: true }
    : { log: held, isSure: false };
}

/** `time` is in seconds. It follows the rules of farmOS's own birth form. */
export async function whereabouts(farm: Farm, asset: Entity, time = nowSeconds()): Promise<Whereabouts> {
  const present = { location: refsOf(asset.relationships.location), group: refsOf(asset.relationships.group) };
  if (time >= nowSeconds() || asset.attributes.is_fixed) return { ...present, isSure: true };
  const isCovered = await holdsAllSince(farm, asset, time);
  const isAsNow = async (field: keyof typeof FLAGS, assets: readonly Ref[]) =>
    isCovered && !(await farm.log.load({ filter: done(field, assets, { $gt: time, $lte: nowSeconds() }) })).length;
  const hasSameGroup = !('group' in asset.relationships) || (await isAsNow('group', [asset]));
  if (hasSameGroup && (await isAsNow('location', [asset, ...present.group]))) return { ...present, isSure: true };

  const assignment = hasSameGroup ? undefined : await lastBefore(farm, 'group', asset, time);
  const group = assignment ? (assignment.log?.group ?? []) : present.group;
  const moves = await Promise.all([asset, ...group].map((one) => lastBefore(farm, 'location', one, time)));
  const [own, ...ofGroups] = moves.map(({ log }) => log);
  return {
    location: decidingMove(own, ofGroups, 'later-entry')?.location ?? [],
    group,
    isSure: (assignment?.isSure ?? true) && moves.every(({ isSure }) => isSure),
  };
}
