// Finds the logs that earlier imports made of a table's rows, on this device and on the farm.
import type { Entity, Filter, Ref } from '../../model/types.js';
import type { Destination } from '../destination.js';
import { mapAtMost } from '../../model/chunks.js';
import type { Pace } from '../../tables/pace.js';
import type { ReadTable } from '../../tables/reading.js';
import { refsIn } from '../../model/same.js';
import { MARK, markOf, seriesKey, type Mark } from './mark.js';

export interface Earlier extends Ref {
  readonly mark: Mark;
  readonly assets: readonly string[];
  readonly unsent: boolean;
}

const DAY_S = 86_400;
/** Each series adds a condition to a request's address. Past this many, any import's logs of those days are asked for. */
const MOST_SERIES = 12;
const LATEST = 2 ** 31 - 1;

/** Logs of the table's days that share one of its series. `copy` finds those of a table with no dates. */
export function filterFor({ records, series }: ReadTable, day: string, copy?: string): Filter {
  let [first, last] = ['9', ''];
  for (const { timestamp = day } of records) {
    if (timestamp < first) first = timestamp;
    if (timestamp > last) last = timestamp;
  }
  // The other device may be in any zone.
  const seconds = (time: string, days: number) =>
    Math.max(-LATEST, Math.min(LATEST, Date.parse(time.slice(0, 10)) / 1000 + days * DAY_S));
  const inTime = { timestamp: { $gte: seconds(first, -1), $lte: seconds(last, 2) } };
  const holding = (text: string) => ({ data: { $contains: text } });
  const keys = series.length > MOST_SERIES ? [MARK] : series.map(seriesKey).sort();
  const alike = { $and: [inTime, { $or: keys.map(holding) }] };
  return copy ? { $or: [alike, holding(copy)] } : alike;
}

function earlierOf(log: Entity): Earlier[] {
  const mark = markOf(log.attributes);
  const assets = refsIn(log.relationships.asset).map(({ id }) => id);
  return mark ? [{ id: log.id, type: log.type, mark, assets, unsent: Boolean(log.meta.state) }] : [];
}

export const earlierOnDevice = async (farm: Destination, filter: Filter, pace: Pace): Promise<Earlier[]> =>
  (await pace.map(await farm.log.load({ filter }), earlierOf)).flat();

/** Asks for every type of log, since the other device may have chosen another. */
export async function earlierOnFarm(farm: Destination, filter: Filter, signal: AbortSignal): Promise<Earlier[]> {
  const found: Earlier[] = [];
  await mapAtMost(3, farm.schema.list('log'), async ({ type }) => {
    const options = { filter: { $and: [{ type }, filter] }, fields: ['data', 'asset'], signal };
    for await (const { data } of farm.log.pages(options)) found.push(...data.flatMap(earlierOf));
  });
  return found;
}
