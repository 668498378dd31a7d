import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { photo } from '../pictures.js';
import { onEachStandIn, signedIn, standIn, sync, unit } from '../support.js';

onEachStandIn('An export of unsent work', (world) => {
  async function exported() {
    const { farm, server } = world;
    const old = server.create('log--activity', { name: 'Old', timestamp: new Date() });
    await sync(farm);
    const weight = farm.quantity.create({ value: 3 });
    const log = farm.log.create({ type: 'harvest', name: 'Käse\n', quantity: [weight] });
    await farm.save([weight, log], {
      subrequest: { units: unit('kg') },
      files: { image: [photo('a.png'), photo('b.png')] },
    });
    await farm.save(farm.log.update((await farm.log.get(old.id))!, { name: 'Renamed' }));
    return farm.outbox.export();
  }
  const assertArrivedOnce = async () => {
    const { server } = world;
    assert.deepEqual(
      server.records('log').map(({ name, image }) => [name.trim(), image.length]),
      [
        ['Renamed', 0],
        ['Käse', 2],
      ],
    );
    assert.deepEqual([server.records('quantity').length, server.records('taxonomy_term--unit').length], [1, 1]);
    assert.deepEqual(
      Buffer.from(server.fileBytes(server.records('log')[1].image[1].id)),
      Buffer.from(await photo('b.png').arrayBuffer()),
    );
  };

  test('goes out from another device, attachments included, however often it is imported', async () => {
    const file = await exported();
    const other = await signedIn(world.server.url);
    for (let round = 0; round < 2; round++) {
      assert.deepEqual(await other.outbox.import(file), { imported: 2 });
      await other.outbox.import(file);
      await sync(other);
      await assertArrivedOnce();
    }
    assert.deepEqual(await other.outbox.list(), []);
  });

  for (const first of ['the old device', 'the new device']) {
    test(`doubles nothing when both devices send it, ${first} first`, async () => {
      const file = await exported();
      const other = await signedIn(world.server.url);
      await other.outbox.import(file);
      for (const farm of first === 'the old device' ? [world.farm, other] : [other, world.farm]) await sync(farm);
      await assertArrivedOnce();
      assert.deepEqual([await other.outbox.list(), await world.farm.outbox.list()], [[], []]);
    });
  }

  test("is refused when it is another user's or farm's, damaged, or something else", async (t) => {
    const file = await exported();
    const [manager, elsewhere, own] = [
      await signedIn(world.server.url, {}, 'manager'),
      await signedIn((await standIn(t)).url),
      await signedIn(world.server.url),
    ];
    await assert.rejects(manager.outbox.import(file), /another user/);
    await assert.rejects(elsewhere.outbox.import(file), /This export is for http/);
    for (const end of [200, -5]) await assert.rejects(own.outbox.import(file.slice(0, end)), /damaged or cut short/);
    for (const other of [photo('a.png'), new Blob([])]) await assert.rejects(own.outbox.import(other), /not an export/);
    assert.deepEqual(await own.outbox.list(), []);
  });
});
