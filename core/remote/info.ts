import { ConnectionError } from '../model/errors.js';
import type { FarmInfo } from '../model/types.js';
import { failureOf } from './failure.js';
import type { Answer } from './http.js';

interface Root {
  readonly links?: Record<string, unknown>;
  readonly meta?: {
    readonly farm?: { name?: string; version?: string; system_of_measurement?: string };
    readonly links?: { me?: { meta?: { id?: string } } };
  };
}

export const notFarmos = (host: string) =>
  new ConnectionError('not-farmos', `${host} is not a farmOS. Give the address at which you log in to your farm.`);

/** Reads the answer to `GET /api`. */
export function readInfo(host: string, answer: Answer): FarmInfo {
  const { meta, links = {} } = (answer.data ?? {}) as Root;
  if (answer.status !== 200 || !meta?.farm) throw failureOf(answer);
  const userId = meta.links?.me?.meta?.id;
  return {
    host,
    name: meta.farm.name ?? '',
    version: meta.farm.version ?? '',
    systemOfMeasurement: meta.farm.system_of_measurement,
    ...(userId && { userId }),
    types: Object.keys(links).filter((name) => /^\w+--\w+$/.test(name)),
  };
}
