import type { RunningFarmos } from './listen.js';
import type { FarmosOptions } from './options.js';
import { createFarmos } from './server.js';

export { createFarmos, type FarmosOptions, type RunningFarmos };

/** A farmOS on a loopback port. */
export async function startFarmos(options: FarmosOptions = {}): Promise<RunningFarmos> {
  // Imported late, so that `createFarmos` also works where there is no Node.
  const { listen } = await import('./listen.js');
  return listen(createFarmos(options), options.port);
}
