import { createFarm, type Farm } from '../../../core/index.js';
import { ANIMALS, expectCount, harvests, LOGS, timed } from './work.js';

let farm: Farm;
let storagePrefix: string;
let syncing: Promise<unknown> = Promise.resolve();

async function sync() {
  await farm.sync();
  if (farm.status.error) throw new Error(farm.status.error.message);
}

/** Starts a sync, and resolves when it has got past these steps. `finish` waits for the rest. */
function syncPast(...steps: string[]) {
  syncing = sync();
  const passed = new Promise((resolve) =>
    farm.status.subscribe(({ progress }) => progress && !steps.includes(progress.step) && resolve(undefined)),
  );
  return Promise.race([passed, syncing]);
}

/** A new device, signed in and with the schemas, as the peer is. */
export async function open({ host, clientId, username, password }: any, logDays = 90) {
  farm?.close();
  storagePrefix = crypto.randomUUID();
  farm = createFarm({ host, clientId, logDays, storagePrefix, autoSync: false });
  await farm.auth.signIn({ username, password });
  await farm.schema.fetch();
}

/** The same device, told to keep 90 days of logs. */
export async function keepLogs({ host, clientId }: any) {
  farm.close();
  farm = createFarm({ host, clientId, storagePrefix, autoSync: false });
  await farm.ready;
}

export const finish = () => timed(() => syncing);
export const syncOnce = () => timed(sync);
export const count = async (entity: 'asset' | 'log', filter = {}) => (await farm[entity].load({ filter })).length;

export const animals = () =>
  timed(async () => {
    await syncPast('assets');
    expectCount('animals', (await farm.asset.search('ewe', { limit: ANIMALS })).length, ANIMALS);
  });

export const listLogs = () =>
  timed(async () => {
    await syncPast('assets', 'logs');
    expectCount('logs', await count('log', { type: 'observation' }), LOGS);
  });

export const wholeLogs = () =>
  timed(async () => {
    await sync();
    expectCount('whole logs', await count('log', { type: 'observation', notes: { $ne: null } }), LOGS);
  });

const entitiesOf = (run: string) =>
  harvests(run).flatMap(({ log, quantities }) => {
    const quantity = quantities.map((props) => farm.quantity.create(props));
    return [...quantity, farm.log.create({ ...log, quantity })];
  });

/** Through the outbox, until the farm has them all. */
export const save = (run: string) =>
  timed(async () => {
    await farm.save(entitiesOf(run));
    syncing = sync();
    await Promise.race([
      new Promise((resolve) => farm.status.subscribe(({ waiting }) => waiting || resolve(undefined))),
      syncing,
    ]);
  });

export const send = (run: string) => timed(() => farm.log.send(entitiesOf(run)));
