import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe } from 'node:test';
import { createFarm, type Farm, type FarmOptions } from '../../core/index.js';
import { startFarmos, type FarmosOptions, type RunningFarmos } from '../farmos/index.js';
import { openTarget, type Target } from '../farmos/target.js';

const open = new Set<Farm>();
after(() => open.forEach((farm) => farm.close()));

/** A name that no other run has left on a real farmOS. */
export const unique = (name: string) => `${name} ${crypto.randomUUID().slice(0, 8)}`;

/** A farm with storage of its own, which syncs only when told to. */
export function newFarm(host: string, options: Partial<FarmOptions> = {}): Farm {
  const farm = createFarm({ host, autoSync: false, storagePrefix: crypto.randomUUID(), ...options });
  open.add(farm);
  return farm;
}

export async function signedIn(
  host: string,
  options: Partial<FarmOptions> = {},
  username = 'worker',
  password = username,
) {
  const farm = newFarm(host, options);
  await farm.auth.signIn({ username, password });
  return farm;
}

/** Syncs, and fails the test if the round met a fault. */
export async function sync(farm: Farm) {
  await farm.sync();
  assert.equal(farm.status.error, undefined);
}

/** A suite that needs no fault: against the real farmOS at FARMOS_URL, or else the stand-in as 3 and as 4. */
export function onEachServer(
  title: string,
  suite: (world: { target: Target; farm: Farm }) => void,
  standIns: FarmosOptions[] = [{ version: 3 }, { version: 4 }],
) {
  for (const options of process.env.FARMOS_URL ? [undefined] : standIns) {
    describe(`${title}, on ${options ? `the stand-in as ${Object.values(options).join(' on ')}` : 'a real farmOS'}`, () => {
      const world = {} as { target: Target; farm: Farm };
      before(async () => {
        const target = (world.target = await openTarget(options));
        const login = target.real ? [target.username, target.password] : [];
        world.farm = await signedIn(target.url, { clientId: target.clientId }, ...login);
        await world.farm.schema.fetch();
      });
      after(() => world.target.close());
      suite(world);
    });
  }
}

/** A suite with a new stand-in and a signed-in farm for each test, as version 3 and as 4. */
export function onEachStandIn(
  title: string,
  suite: (world: { server: RunningFarmos; farm: Farm }) => void,
  options: FarmosOptions = {},
) {
  for (const version of [3, 4] as const) {
    describe(`${title}, on the stand-in as ${version}`, () => {
      const world = {} as { server: RunningFarmos; farm: Farm };
      beforeEach(async () => {
        world.server = await startFarmos({ version, empty: true, ...options });
        world.farm = await signedIn(world.server.url);
        await world.farm.schema.fetch();
        world.server.clearRequests();
      });
      afterEach(() => {
        world.farm.close();
        return world.server.close();
      });
      suite(world);
    });
  }
}

/** A stand-in for one test. */
export async function standIn(t: { after(hook: () => unknown): void }, options: FarmosOptions = {}) {
  const server = await startFarmos({ empty: true, ...options });
  t.after(() => server.close());
  return server;
}

export { until } from '../support/until.js';

export const namesOf = (entities: readonly { attributes: any }[]) => entities.map(({ attributes }) => attributes.name);

export const idsOf = (refs: any): string[] => (refs ?? []).map(({ id }: any) => id);

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);

export const unit = (name: string) => ({ $find: { type: 'taxonomy_term--unit', name }, $createIfNotFound: true });
