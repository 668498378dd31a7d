// farmOS adds a row for every reading that reaches it, and has no way to take one out. So a reading is known by its
// second, stream and value: one that the farm has is not sent again, and one that it has twice is read once.
import { ServerError, ValidationError } from '../model/errors.js';
import { listOf } from '../model/same.js';
import { nowSeconds, toSeconds, type Time } from '../model/time.js';
import { badAnswer, failureOf, isPassing } from './failure.js';
import type { Http, Request } from './http.js';

/** Values by the name of their data stream. Without a `timestamp` it is now, by the farm's clock where that can be read. */
export type SensorReading = { readonly timestamp?: Time } & Readonly<Record<string, Time | undefined>>;

export interface ReadingOptions {
  /** One data stream. Default: all. */
  readonly name?: string;
  readonly start?: Time;
  readonly end?: Time;
  readonly limit?: number;
  readonly offset?: number;
  readonly signal?: AbortSignal;
}

/** A sensor's readings. They need its key, not a sign-in. */
export interface Sensor {
  publish(
    readings: SensorReading | readonly SensorReading[],
    options?: { readonly signal?: AbortSignal },
  ): Promise<void>;
  /** Newest first, as numbers, with `timestamp` in Unix seconds. */
  read(options?: ReadingOptions): Promise<Record<string, number>[]>;
}

function seconds(time: Time | undefined): number | undefined {
  const value = toSeconds(time);
  if (time !== undefined && value === undefined) throw new ValidationError(`“${time}” is not a time.`);
  return value;
}

function numbersOf({ timestamp, ...values }: SensorReading): { timestamp?: number } {
  const entries = Object.entries(values).map(([name, value]) => {
    if (value === undefined || Number.isFinite(typeof value === 'string' && value.trim() ? +value : value))
      return [name, value];
    throw new ValidationError(`The reading “${name}” must be a number, not “${value}”.`);
  });
  return { timestamp: seconds(timestamp), ...Object.fromEntries(entries) };
}

export interface SensorAddress {
  readonly http: Http;
  readonly id: string;
  readonly privateKey?: string;
}

async function call({ http, id, privateKey }: SensorAddress, request: Request) {
  const url = `/asset/${encodeURIComponent(id)}/data/basic`;
  const headers = { Accept: 'application/json' };
  const answer = await http.send({ ...request, url, headers, params: { ...request.params, private_key: privateKey } });
  if (answer.status === 403) {
    throw new ServerError('forbidden', "The sensor's private key is wrong. Copy it from the sensor's page.", {
      status: 403,
    });
  }
  if (answer.status >= 300) throw failureOf(answer);
  return answer;
}

/** The most readings that the farm gives in one answer. */
const MOST = 100_000;

type Row = Record<string, number>;

const keyOf = (timestamp: unknown, name: string, value: unknown) => JSON.stringify([timestamp, name, Number(value)]);
const keysOf = ({ timestamp, ...values }: Row) => Object.entries(values).map((entry) => keyOf(timestamp, ...entry));
const eachOnce = (rows: Row[]): Row[] => [...new Map(rows.map((row) => [keysOf(row).join(), row])).values()];

async function rowsOf(sensor: SensorAddress, { signal, start, end, ...rest }: ReadingOptions) {
  const { data, headers } = await call(sensor, {
    signal,
    params: { ...rest, start: seconds(start), end: seconds(end) },
  });
  if (!Array.isArray(data)) throw badAnswer();
  const rows: Row[] = data.map((row: object) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value)])),
  );
  // A page on another origin is not shown the farm's time.
  return { rows, now: toSeconds(new Date(headers.date ?? NaN)) ?? nowSeconds() };
}

/** Those values of the readings that the farm lacks. Each has a time, so that a copy of it is the same in every respect. */
async function missingOf(sensor: SensorAddress, readings: readonly { timestamp?: number }[], signal?: AbortSignal) {
  const times = readings.flatMap(({ timestamp }) => timestamp ?? []).sort((a, b) => a - b);
  const { rows, now } = await rowsOf(sensor, { signal, start: times[0] ?? 0, end: times.at(-1) ?? 0 });
  const held = new Set(rows.flatMap(keysOf));
  return readings.flatMap(({ timestamp = now, ...values }) => {
    const missing = Object.entries(values).filter((entry) => !held.has(keyOf(timestamp, ...entry)));
    return missing.length ? { timestamp, ...Object.fromEntries(missing) } : [];
  });
}

export async function publishReadings(
  sensor: SensorAddress,
  readings: SensorReading | readonly SensorReading[],
  signal?: AbortSignal,
): Promise<void> {
  const data = await missingOf(sensor, listOf(readings).map(numbersOf), signal);
  if (!data.length) return;
  await call(sensor, { method: 'POST', data, signal }).catch(async (error: unknown) => {
    // Only the answer may have been lost.
    if (!isPassing(error) || (await missingOf(sensor, data, signal)).length) throw error;
  });
}

export async function readReadings(sensor: SensorAddress, options: ReadingOptions = {}): Promise<Row[]> {
  const offset = Number(options.offset ?? 0);
  const end = offset + Number(options.limit ?? Infinity);
  // The farm's own paging counts the copies, and a short page would be taken for the last.
  for (let limit = Math.min(end, MOST); offset < MOST; limit = Math.min(limit * 2, MOST)) {
    const { rows } = await rowsOf(sensor, { ...options, offset: undefined, limit });
    const distinct = eachOnce(rows);
    if (distinct.length >= end || rows.length < limit || (limit === MOST && !offset))
      return distinct.slice(offset, end);
    if (limit === MOST) break;
  }
  return eachOnce((await rowsOf(sensor, options)).rows);
}
