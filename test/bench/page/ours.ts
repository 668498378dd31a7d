import { createFarm, type Farm } from '../../../core/index.js';
import { ANIMALS, expectCount, harvests, LOGS, timed } from './work.js';

let farm: Farm;
let storagePrefix: string;
let syncing: Promise<unknown> = Promise.resolve();

async function sync() {
  await farm.sync();
  if (farm.status.error) throw new Error(farm.status.error.message);
}

/** Starts a sync, and resolves when a step has stored this many records. `finish` waits for the rest. */
function syncUpTo(step: string, count: number) {
  syncing = sync();
  const reached = new Promise((resolve) =>
    farm.status.subscribe(({ progress }) => progress?.step === step && progress.done >= count && resolve(undefined)),
  );
  return Promise.race([reached, syncing]);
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
    await syncUpTo('assets', ANIMALS);
    expectCount('animals', (await farm.asset.search('ewe', { limit: ANIMALS, brief: true })).length, ANIMALS);
  });

export const listLogs = () =>
  timed(async () => {
    await syncUpTo('logs', LOGS);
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
