import { expect } from '@open-wc/testing';
import { Dexie } from 'dexie';
import { until } from '../../support/until.js';
import { onEachVersion, sync } from './device.js';

onEachVersion('A device’s storage', (scene) => {
  const databaseName = () => `${scene.storagePrefix} ${scene.farm.host} ${scene.farm.auth.user!.id}`;
  const saveLog = () => scene.farm.save(scene.farm.log.create({ type: 'activity' }));

  it('is known to have been cleared, with the number of unsent records, until the next save', async () => {
    await Promise.all([saveLog(), saveLog()]);
    await Dexie.delete(databaseName());
    expect(await until(() => scene.farm.status.cleared)).to.deep.equal({ unsent: 2 });
    await saveLog();
    expect(scene.farm.status).to.include({ cleared: undefined, waiting: 1 });
  });

  it('is known to have been cleared while no page was open', async () => {
    await saveLog();
    const name = databaseName();
    scene.farm.close();
    await Dexie.delete(name);
    expect((await scene.open({ storagePrefix: scene.storagePrefix })).status.cleared).to.deep.equal({ unsent: 1 });
  });

  it('is called neither cleared nor temporary after a restart, another user, or a sign-out that erases it', async () => {
    await saveLog();
    const { storagePrefix, farm } = scene;
    const other = await scene.open({ storagePrefix });
    for (const username of ['manager', 'worker']) await farm.auth.signIn({ username, password: username });
    await sync(farm);
    await until(() => other.status.user?.name === 'worker' && !other.status.waiting);
    await farm.auth.signOut({ erase: true });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await sync(farm);
    await until(() => other.status.lastSync);
    for (const { status } of [farm, other, await scene.open({ storagePrefix })])
      expect([status.cleared, status.temporary]).to.deep.equal([undefined, undefined]);
  });
});
