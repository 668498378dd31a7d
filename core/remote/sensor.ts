import { ServerError, ValidationError } from '../model/errors.js';
import { listOf } from '../model/same.js';
import { toSeconds, type Time } from '../model/time.js';
import { badAnswer, failureOf } from './failure.js';
import type { Http, Request } from './http.js';

/** Values by the name of their data stream. Without a `timestamp` the server takes the time of arrival. */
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

function numbersOf({ timestamp, ...values }: SensorReading): Record<string, unknown> {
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
  return answer.data;
}

export async function publishReadings(
  sensor: SensorAddress,
  readings: SensorReading | readonly SensorReading[],
  signal?: AbortSignal,
): Promise<void> {
  await call(sensor, { method: 'POST', data: listOf(readings).map(numbersOf), signal });
}

export async function readReadings(sensor: SensorAddress, { signal, start, end, ...rest }: ReadingOptions = {}) {
  const data = await call(sensor, { signal, params: { ...rest, start: seconds(start), end: seconds(end) } });
  if (!Array.isArray(data)) throw badAnswer();
  return data.map((row: object) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [name, Number(value)])),
  );
}
