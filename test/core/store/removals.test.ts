import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Entity, Farm } from '../../../core/index.js';
import { change, localFarm, measured } from '../local/support.js';
import { pngOf } from '../pictures.js';
import { idsOf, newFarm, onEachServer, signedIn, sync, unique, until } from '../support.js';

const LONG = { after: 600_000 };

const harvest = (farm: Farm): Promise<Entity> =>
  measured(
    farm,
    { name: unique('Kale') },
    { value: 12, unit: 'kg' },
    { files: { image: [new File([pngOf()], 'kale.png')] } },
  );

/** What a user finds of the log on the device: its amount, its photo's size and its share of the totals. */
async function seen(farm: Farm, { id }: Entity) {
  const log = await farm.log.get(id);
  const { rows } = await farm.log.totals({ filter: { id }, deviceOnly: true });
  const photos = await Promise.all([log?.relationships.image ?? []].flat().map((file) => farm.file.download(file)));
  return [idsOf(log?.relationships.quantity).length, photos.map(({ size }) => size > 0), rows.length];
}
const [WHOLE, GONE] = [
  [1, [true], 1],
  [0, [], 0],
];

onEachServer('A deletion that can be undone', (world) => {
  const device = (storagePrefix = crypto.randomUUID(), username = 'worker') =>
    signedIn(world.target.url, { storagePrefix }, username).then(async (farm) => (await sync(farm), farm));
  const onFarm = async ({ id }: Entity) => (await world.farm.log.fetch({ filter: { id, type: 'harvest' } })).data[0];

  for (const isSent of [true, false]) {
    test(`of a log that is ${isSent ? 'on the farm' : 'unsent'} is undone whole, and can be made again`, async () => {
      const farm = await device();
      const log = await harvest(farm);
      if (isSent) await sync(farm);
      const first = await farm.log.removeLater(log.id, LONG);
      assert.deepEqual(await seen(farm, log), GONE);
      await sync(farm);
      assert.equal(await first.undo(), true);
      await sync(farm);
      assert.deepEqual(await seen(farm, log), WHOLE);
      const { quantity, image } = (await onFarm(log))!.relationships;
      assert.deepEqual([idsOf(quantity).length, idsOf(image).length], [1, 1]);

      const second = await farm.log.removeLater(log.id, LONG);
      await first.finish();
      assert.deepEqual(await farm.outbox.list(), []);
      await second.finish();
      assert.equal(await second.undo(), false);
      await sync(farm);
      assert.equal(await onFarm(log), undefined);
    });
  }

  test('holds when the page closes at once, and reaches the farm from the next', async () => {
    const storagePrefix = crypto.randomUUID();
    const farm = await device(storagePrefix);
    const log = await harvest(farm);
    await sync(farm);
    await farm.log.removeLater(log.id, { after: 500 });
    farm.close();
    const next = newFarm(world.target.url, { storagePrefix });
    assert.deepEqual(await seen(next, log), GONE);
    await until(() => next.status.waiting);
    await sync(next);
    assert.equal(await onFarm(log), undefined);
  });

  test('spares a log that someone else edits meanwhile, and asks', async () => {
    const [farm, office] = [await device(), await device(undefined, 'manager')];
    const log = await harvest(farm);
    await sync(farm);
    await sync(office);
    const removal = await farm.log.removeLater(log.id, LONG);
    await change(office, log, { notes: 'Sold already' });
    await sync(office);
    await sync(farm);
    await removal.finish();
    await farm.sync();
    assert.ok(await onFarm(log));
    assert.match((await farm.log.get(log.id))!.meta.error!.message, /changed on the farm after you deleted/);
  });

  test('counts as unsent work at a sign-out, which then erases nothing', async () => {
    const farm = await device();
    const log = await harvest(farm);
    await sync(farm);
    await farm.log.removeLater(log.id, LONG);
    assert.deepEqual(await farm.auth.signOut({ erase: true }), { unsent: 1 });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await sync(farm);
    assert.equal(await onFarm(log), undefined);
  });
});

test('with no server, a deletion is undone whole, is called off by a save, and holds when the page closes', async (t) => {
  const storagePrefix = crypto.randomUUID();
  const farm = await localFarm(storagePrefix);
  const log = await harvest(farm);
  await (await farm.log.removeLater(log.id, LONG)).undo();
  assert.deepEqual(await seen(farm, log), WHOLE);

  const removal = await farm.log.removeLater(log.id, LONG);
  await farm.log.save(farm.log.update(log, { notes: 'From a form that was open in another tab' }));
  await removal.finish();
  assert.deepEqual(await seen(farm, log), WHOLE);

  await farm.log.removeLater(log.id, LONG);
  farm.close();
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() - 86_400_000 });
  const next = await localFarm(storagePrefix);
  assert.deepEqual([await seen(next, log), await next.quantity.load()], [GONE, []]);
});

test('with no server, a deletion that is refused shows its record again', async () => {
  const farm = await localFarm();
  const pump = await farm.save(farm.asset.create({ type: 'equipment', name: 'Pump' }));
  await farm.save(farm.log.create({ type: 'activity', asset: [pump] }));
  await assert.rejects((await farm.asset.removeLater(pump.id, LONG)).finish(), /cannot be deleted/);
  assert.ok(await farm.asset.get(pump.id));
  await assert.rejects(farm.asset.removeLater(pump.id, { after: NaN }), { code: 'invalid' });
});
