import { setTimeout as pause } from 'node:timers/promises';

/** Tries until `check` neither throws nor gives something falsy, and gives what it gave. */
export async function until<T>(
  what: string,
  check: () => T | Promise<T>,
  patience = Number(process.env.TEST_PATIENCE ?? 60_000),
): Promise<NonNullable<T>> {
  let cause;
  for (const end = Date.now() + patience; Date.now() < end; await pause(50)) {
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause });
}
