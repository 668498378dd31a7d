import { setTimeout as pause } from 'node:timers/promises';
import { until as untilTrue } from '../../support/until.js';

/** The shared `until`, with a name for what is awaited, and slow enough to leave a browser time for its own work. */
export function until<T>(
  what: string,
  check: () => T | Promise<T>,
  patience = Number(process.env.TEST_PATIENCE ?? 60_000),
) {
  const gently = async () => (await check()) || pause(40);
  return untilTrue(gently, patience).catch((cause) => {
    throw new Error(`Gave up waiting for ${what}.`, { cause });
  }) as Promise<NonNullable<T>>;
}
