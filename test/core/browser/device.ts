import { expect } from '@open-wc/testing';
import { createFarm, type Farm, type FarmOptions } from '../../../core/index.js';
import { startFarmos, type RemoteFarmos } from '../../farmos/browser.js';

export interface Scene {
  server: RemoteFarmos;
  farm: Farm;
  storagePrefix: string;
  /** Another device, or with the same `storagePrefix` the same one after a restart. It is signed in if `username` is given. */
  open(options?: Partial<FarmOptions>, username?: string): Promise<Farm>;
}

export async function sync(farm: Farm) {
  await farm.sync();
  expect(farm.status.error).to.equal(undefined);
}

/** For each test a new stand-in, on another origin than the page, and a device on which `worker` has synced once. */
export function onEachVersion(title: string, suite: (scene: Scene) => void) {
  for (const version of [3, 4] as const) {
    describe(`${title}, on farmOS ${version}`, () => {
      const farms: Farm[] = [];
      const scene = {
        async open(options = {}, username) {
          const farm = createFarm({
            host: scene.server.url,
            autoSync: false,
            storagePrefix: crypto.randomUUID(),
            ...options,
          });
          farms.push(farm);
          await (username ? farm.auth.signIn({ username, password: username }) : farm.ready);
          return farm;
        },
      } as Scene;
      beforeEach(async () => {
        scene.server = await startFarmos({ version, empty: true });
        scene.storagePrefix = crypto.randomUUID();
        scene.farm = await scene.open({ storagePrefix: scene.storagePrefix }, 'worker');
        await sync(scene.farm);
      });
      afterEach(async () => {
        for (const farm of farms.splice(0)) farm.close();
        await scene.server.close();
      });
      suite(scene);
    });
  }
}

/** A log that was made on the server and has been pulled. */
export async function pulledLog({ server, farm }: Scene, fields: object = {}, type = 'log--observation') {
  const { id } = await server.create(type, { name: 'Aphids', status: 'pending', timestamp: new Date(), ...fields });
  await sync(farm);
  return (await farm.log.get(id))!;
}

export const unit = (name: string) => ({ units: { $find: { name }, $createIfNotFound: true } });

export const statesOf = async (farm: Farm) =>
  (await farm.outbox.list()).map(({ state, error }) => [state, error?.code].join(' ').trim());
