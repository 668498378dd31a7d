import { randomUUID } from 'node:crypto';
import type { Target } from '../../farmos/target.js';
import { until } from './until.js';

/** A real farm holds other records too, so names are made unique. */
export const unique = (name: string) => `${name} ${randomUUID().slice(0, 6)}`;

/** Waits for the farm to hold a log of that name that passes `isComplete`, and gives all that have the name. */
export function logsNamed(farm: Target, name: string, type = 'observation', isComplete = (log: any) => !!log) {
  const read = async () => {
    const logs: any[] = await farm.list(`log--${type}`, { name });
    return logs.some(isComplete) && logs;
  };
  return until(`the log “${name}” on the farm`, read, 120_000) as Promise<any[]>;
}

/** The bytes of a log's images, once it has that many. */
export async function imagesOf(farm: Target, name: string, count = 1): Promise<Uint8Array[]> {
  const [log] = await logsNamed(farm, name, 'observation', ({ image }) => image.length >= count);
  return Promise.all(log.image.map(({ id }: any) => farm.fileBytes(id)));
}

export const idsOf = (refs: { id: string }[]) => refs.map(({ id }) => id);
