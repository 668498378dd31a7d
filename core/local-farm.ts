import type { Farm, FarmOptions, LocalFarm, LocalFarmOptions } from './api.js';
import { farmOn, layersOf } from './farm.js';
import { FarmLayers } from './layers.js';
import { LOCAL_USER, loadKeeper, WITHOUT_SERVER } from './local/kind.js';
import { notLoaded, ValidationError } from './model/errors.js';
import { logged } from './model/logger.js';
import { afterSave } from './namespace.js';

const loadBackups = () => import('./local/backup/calls.js').catch(() => Promise.reject(notLoaded()));
const loadCopying = () => import('./local/copy/calls.js').catch(() => Promise.reject(notLoaded()));

/** The layers of a farm to copy to, once it knows its record types. */
async function destination(farm: Farm): Promise<FarmLayers> {
  const layers = layersOf.get(farm?.auth);
  if (!layers || farm.local)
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
  const tokenStorage = { get: () => Promise.allSettled([loadKeeper()]).then(() => signIn), set() {} };
  const options = { host: name, storagePrefix, tokenStorage, auth: { headers: () => ({}) } };
  const layers = new FarmLayers(options, WITHOUT_SERVER);
  const { device } = layers;
  const readAll = async () => {
    const { readFarm } = await loadKeeper();
    return device.use(({ store }) => readFarm(store));
  };
  const farm = farmOn(layers);
  return {
    ...farm,
    local: name,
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
    erase: () => layers.change(async ({ store }) => (await loadKeeper()).erase(store)),
    async planCopy(to) {
      const [{ planCopy }, target] = await Promise.all([loadCopying(), destination(to)]);
      return target.device.use(async (workspace) => planCopy(await readAll(), workspace));
    },
    async copyTo(to, { signal } = {}) {
      const [{ queueCopy }, target] = await Promise.all([loadCopying(), destination(to)]);
      return target
        .queue(async (workspace) => queueCopy(await readAll(), workspace, signal))
        .catch((error: unknown) => Promise.reject(signal?.aborted ? signal.reason : error));
    },
  };
}
