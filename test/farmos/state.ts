import { createAccounts } from './auth/accounts.js';
import { Interleavings } from './control/interleavings.js';
import type { FarmosOptions, Version } from './options.js';
import { addConfig } from './records/config.js';
import { Store } from './records/store.js';
import { Catalog } from './types/catalog.js';

/** Everything that one server holds. */
export function createState(options: FarmosOptions) {
  const version: Version = options.version ?? 3;
  if (version !== 3 && version !== 4) throw new Error(`The stand-in plays farmOS 3 or 4, not ${String(version)}.`);
  const catalog = new Catalog(version, options.release);
  if (options.bundles) catalog.keepOnly(options.bundles);
  if (options.organizations) catalog.addOrganizations();
  const store = new Store(catalog);
  addConfig(store);
  return {
    options,
    version,
    basePath: `/${options.basePath ?? ''}`.replace(/^\/+/, '/').replace(/\/+$/, ''),
    catalog,
    store,
    accounts: createAccounts(store, options),
    origins: new Set(['http://127.0.0.1:8100', ...(options.origins ?? [])]),
    /** In maintenance mode; and how many of the next answers fail as the first ones after a cache rebuild can. */
    condition: { maintenance: false, coldAnswers: 0 },
    interleavings: new Interleavings(),
    /** Sensor readings by data stream id. */
    readings: new Map<string, { timestamp: number; value: string }[]>(),
  };
}

export type State = ReturnType<typeof createState>;
