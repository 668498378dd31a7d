import type { Farm, FarmOptions, LocalFarm, LocalFarmOptions } from './api.js';
import { farmOn, layersOf } from './farm.js';
import { FarmLayers } from './layers.js';
import type { Target } from './local/copy/calls.js';
import { LOCAL_USER, loadSaving, WITHOUT_SERVER } from './local/without-server.js';
import { notLoaded, ValidationError } from './model/errors.js';
import { logged } from './model/logger.js';
import { afterSave } from './namespace.js';
import type { Store } from './store/store.js';

const loadBackups = () => import('./local/backup/calls.js').catch(() => Promise.reject(notLoaded()));
const loadCopying = () => import('./local/copy/calls.js').catch(() => Promise.reject(notLoaded()));

type Copier = Awaited<ReturnType<typeof loadCopying>>;

/** The layers of a farm to copy to, once it knows its record types. */
async function destination(farm: Farm): Promise<FarmLayers> {
  const layers = layersOf.get(farm?.auth);
  if (!layers || !farm.can.sync)
    throw new ValidationError('Give a farm with a server, made by the same script’s createFarm({ host }).');
  await layers.server();
  return layers;
}

/** The same layers and calls as any farm has, with nobody to sign in and nothing to sync with. */
export function localFarm({ local, host, storagePrefix }: Partial<FarmOptions & LocalFarmOptions>): LocalFarm {
  const name = typeof local === 'string' && local.trim().normalize();
  if (!name || host) throw new ValidationError('Give a farm either a host, or as local a name such as "my-farm".');
  const signIn = { user: LOCAL_USER, credentials: {} };
  // The farm counts as loading until it has its types, so that no screen is drawn without them and then shifts.
  const tokenStorage = { get: () => Promise.allSettled([loadSaving()]).then(() => signIn), set() {} };
  const options = { host: name, storagePrefix, tokenStorage, auth: { headers: () => ({}) } };
  const layers = new FarmLayers(options, WITHOUT_SERVER);
  /** One at a time, in all tabs, since each goes by what the last has marked as copied. */
  async function copying<T>(
    to: Farm,
    task: (copier: Copier, local: Store, target: Target) => Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    const [copier, target] = await Promise.all([loadCopying(), destination(to)]);
    const remote = await target.connect(signal);
    return layers.shared.lock(`copy ${name}`, () =>
      layers.change(({ store: local }) =>
        target.change(({ store, userId }) => task(copier, local, { store, userId, remote, host: remote.host })),
      ),
    );
  }
  const farm = farmOn(layers);
  return {
    ...farm,
    local: name,
    can: { sync: false, signIn: false, showPages: false, backUp: true },
    // Where there is no IndexedDB, nothing else loads the types that the pure calls go by.
    ready: farm.ready.then(async () => void (await farm.schema.fetch().catch(logged('Loading the record types')))),
    auth: { user: LOCAL_USER, signIn: async () => LOCAL_USER, signOut: async () => ({ unsent: 0 }) },
    urlOf: () => undefined,
    backup: () => layers.change(async ({ store }) => (await loadBackups()).backUp(store, name)),
    async restore(file) {
      const report = await layers.change(async ({ store }) => (await loadBackups()).restore(store, file));
      afterSave(layers);
      return report;
    },
    erase: () => layers.change(async ({ store }) => (await loadSaving()).erase(store)),
    planCopy: (to) => copying(to, ({ planCopy }, local, target) => planCopy(local, target)),
    async copyTo(to, options = {}) {
      const plan = await copying(to, ({ copy }, local, target) => copy(local, target, options), options.signal).catch(
        (error: unknown) => Promise.reject(options.signal?.aborted ? options.signal.reason : error),
      );
      layersOf.get(to.auth)?.device.current.value?.syncer.scheduler?.soon();
      return plan;
    },
  };
}
