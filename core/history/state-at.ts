// An asset's location, group and stock at any time. The farm works those out only for the present.
import { adjustmentsTo, sets, stateAt as stateFromLogs } from '../model/asset-state.js';
import { FarmError, ValidationError } from '../model/errors.js';
import { isObject, refsIn } from '../model/same.js';
import { stockBefore, stocksIn, type Stock } from '../model/stock.js';
import { nowSeconds, toSeconds, type Time } from '../model/time.js';
import type { Entity, Filter, Ref } from '../model/types.js';
import type { Effect } from '../store/assets/effects.js';
import { isJustNow } from '../store/assets/saved-as-now.js';
import { farmTime, readTimeCheck } from '../store/farm-time.js';
import { get } from '../store/load.js';
import { lacksDetails, readAssetLogs } from './asset-logs.js';
import { HeldLogs, type HistoryLayers, type HistoryOptions } from './held-logs.js';

export interface AssetState {
  readonly location: readonly Ref[];
  readonly group: readonly Ref[];
  readonly inventory: readonly Stock[];
  /** False where a log that the device lacks may say otherwise. */
  readonly complete: boolean;
}

interface Answer<T> {
  readonly value: T;
  readonly complete: boolean;
}

/** One asset at one time. */
interface Question {
  readonly held: HeldLogs;
  readonly asset: Entity;
  readonly time: number;
  readonly isPast: boolean;
  /** The device has every log between that time and now. */
  readonly isRecent: boolean;
  isBetween(log: Effect): boolean;
}

const DAY = 86_400;
/** A herd may be moved every day for years, so the moves of the months before are asked for first. */
const FIRST_LOOK_DAYS = 90;
const FLAGS = { location: 'is_movement', group: 'is_group_assignment' } as const;

const since = (time: number): Filter => (time > -Infinity ? { timestamp: { $gte: time } } : {});

const logsSetting = (field: keyof typeof FLAGS, assets: readonly { id: string }[], from = -Infinity): Filter => ({
  $and: [{ 'asset.id': assets.map(({ id }) => id), status: 'done', [FLAGS[field]]: true }, since(from)],
});

/** The answer from the logs that the device has by now. */
const workOut = ({ held, asset, time }: Question, group?: readonly Ref[]) =>
  held.read(async (store) => {
    const [logsOf, rule] = [await readAssetLogs(store, asset.id), store.catalog.groupMoveRule];
    return { ...stateFromLogs({ id: asset.id, group }, logsOf, time, rule), logsOf, rule };
  });

async function groupAt(question: Question): Promise<Answer<readonly Ref[]>> {
  const { held, asset, isRecent, isBetween } = question;
  if (!('group' in asset.relationships)) return { value: [], complete: true };
  const { assignment, logsOf } = await workOut(question);
  const hasChanged = logsOf(asset.id).some((log) => isBetween(log) && sets(log, 'group', asset.id));
  if (isRecent && !hasChanged) return { value: refsIn(asset.relationships.group), complete: true };
  const complete =
    (assignment && isRecent && (await held.areComplete(since(assignment.time)))) ||
    (await held.fetch(logsSetting('group', [asset])));
  const found = await workOut(question);
  return { value: found.group, complete: complete && !found.assignment?.row.partial };
}

async function locationAt(question: Question, group: readonly Ref[]): Promise<Answer<readonly Ref[]>> {
  const { held, asset, time, isRecent, isBetween } = question;
  if (asset.attributes.is_fixed) return { value: [], complete: true };
  const movers = [asset, ...group];
  const { logsOf } = await workOut(question, group);
  const hasChanged = movers.some(({ id }) =>
    logsOf(id).some((log) => isBetween(log) && (sets(log, 'location', id) || sets(log, 'group', asset.id))),
  );
  if (isRecent && !hasChanged) return { value: refsIn(asset.relationships.location), complete: true };

  async function fromDevice() {
    const { location, move, lastMoves, rule } = await workOut(question, group);
    // Where the order of entry counts, even a much older move of the asset or a group may be the one that decides.
    const weighed = rule === 'later-date' ? [move] : lastMoves;
    const from = Math.min(...weighed.map((log) => log?.time ?? -Infinity));
    const complete = !move?.row.partial && (await held.areComplete(logsSetting('location', movers, from)));
    return { value: location, complete };
  }
  let answer = await fromDevice();
  for (const from of [(Math.floor(time / DAY) - FIRST_LOOK_DAYS) * DAY, -Infinity]) {
    if (answer.complete) break;
    await held.fetch(logsSetting('location', movers, from));
    answer = await fromDevice();
  }
  return answer;
}

async function stockAt(question: Question): Promise<Answer<readonly Stock[]>> {
  const { held, asset, isPast, isRecent, isBetween } = question;
  const present = stocksIn(asset.attributes.inventory);
  const changes = async () => adjustmentsTo(asset.id, (await workOut(question)).logsOf(asset.id).filter(isBetween));
  // farmOS lists every stock that an asset has ever had, also one that has come down to 0.
  if (!present.length && !(await changes()).length) return { value: [], complete: true };
  const isDetailed = !(await held.read(lacksDetails));
  if (isRecent && !(await changes()).length) return { value: present, complete: isDetailed };
  if (await held.fetch({ 'quantity.inventory_asset.id': asset.id, status: 'done' }))
    return { value: (await workOut(question)).inventory, complete: isDetailed };
  // The present stock can be counted back instead, though not past a count.
  const later = await changes();
  return isRecent && isPast && later.every(({ how }) => how !== 'reset')
    ? { value: stockBefore(present, later), complete: isDetailed }
    : { value: (await workOut(question)).inventory, complete: false };
}

export async function stateAt(
  layers: HistoryLayers,
  given: string | Ref,
  when: Time = new Date(),
  options: HistoryOptions = {},
): Promise<AssetState> {
  const [id, asked] = [isObject(given) ? given.id : given, toSeconds(when)];
  if (typeof id !== 'string') throw new ValidationError('Give an asset, a reference to one, or its id.');
  if (asked === undefined || Math.abs(asked) >= 2 ** 31)
    throw new ValidationError(`“${String(when)}” is not a time from 1902 to 2037. Give a Date, RFC 3339 or seconds.`);
  const held = await HeldLogs.open(layers, options);
  const asset = await held.read((store) => get(store, 'asset', id));
  if (!asset) throw new FarmError('not-found', `This device has no asset with the id ${id}.`);
  // On a device whose clock is slow, what is saved as "now" is dated by the farm's clock. So "now" is here too.
  const behind = Math.max(0, farmTime(await held.read(({ db }) => readTimeCheck(db))) - nowSeconds());
  const [time, now] = [isJustNow(asked) ? asked + behind : asked, nowSeconds() + behind];
  const [from, to] = [Math.min(time, now), Math.max(time, now)];
  const isRecent = await held.areComplete(since(from));
  const question: Question = {
    held,
    asset,
    time,
    isPast: time < now,
    isRecent,
    isBetween: (log) => log.time > from && log.time <= to,
  };
  const group = await groupAt(question);
  const location = await locationAt(question, group.value);
  const stock = await stockAt(question);
  const complete = !asset.meta.partial && [group, location, stock].every((answer) => answer.complete);
  return { location: location.value, group: group.value, inventory: stock.value, complete };
}
