import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { daysAgo, idsOf, onEachServer, onEachStandIn, sync, unique, unit } from '../support.js';
import { deviceOn, loseRequest, refTo, twice, type Device } from './links.js';

const timestamp = daysAgo(1);
const newPlace = (farm: Farm) => farm.asset.create({ type: 'equipment', name: 'Trailer', is_location: true });
const move = (farm: Farm, asset: object, place: object, more = {}) =>
  farm.log.create({ type: 'activity', timestamp, is_movement: true, asset: [asset], location: [place], ...more });

onEachServer('Saves of one minute count in their order', (world) => {
  let device: Device;
  before(async () => void (device = await deviceOn(world.target)));
  const sent = (...assets: any[]) => device.farm.save(assets).finally(() => sync(device.farm));
  const cart = () => device.farm.asset.create({ type: 'equipment', name: 'Cart' });
  const onFarm = async ({ type, id }: any) => (await world.target.get(type, id))!;

  test('when a stock is reset in a new unit, and then added to', async () => {
    const { farm } = device;
    const [seed] = await sent(cart());
    const name = unique('sacks');
    const reset = farm.quantity.create({ value: 10, inventory_adjustment: 'reset', inventory_asset: seed });
    const store = newPlace(farm);
    const first = farm.log.create({ type: 'activity', timestamp, quantity: [reset], location: [store] });
    const [shed] = await farm.save([newPlace(farm)]);
    const shelf = farm.asset.update(store, { parent: [shed] });
    await farm.save([shelf, reset, first], { subrequest: { units: unit(name) } });
    const more = farm.quantity.create({ value: 5, inventory_adjustment: 'increment', inventory_asset: seed });
    await farm.save([more, farm.log.create({ type: 'activity', timestamp, quantity: [more] })], {
      subrequest: { units: unit(name) },
    });
    const expected = [{ measure: '', value: '15', units: name }];
    assert.deepEqual((await farm.asset.get(seed.id))?.attributes.inventory, expected);
    await sync(farm);
    for (const { inventory } of [await onFarm(seed), (await farm.asset.get(seed.id))!.attributes])
      assert.deepEqual(inventory, expected);
  });

  for (const [how, faults] of Object.entries({
    plainly: [],
    'after a lost request': [loseRequest],
    'in a batch that comes twice': [twice],
  })) {
    test(`when the first move is to a new place, and is edited later: ${how}`, async () => {
      const { farm, strike } = device;
      const [asset, old] = await sent(cart(), newPlace(farm));
      const fresh = newPlace(farm);
      const [, first] = await farm.save([fresh, move(farm, asset, fresh), move(farm, asset, old)]);
      await farm.save(farm.log.update(first, { name: 'To the new trailer' }));
      strike(first.id, ...faults);
      await farm.sync();
      await sync(farm);
      assert.deepEqual([idsOf((await onFarm(asset)).location), await farm.outbox.list()], [[old.id], []]);
    });
  }

  test('when an asset is taken off a log, and then deleted', async () => {
    const { farm } = device;
    const tool = cart();
    const [, log] = await sent(tool, farm.log.create({ type: 'activity', asset: [tool] }));
    await farm.save(farm.log.update((await farm.log.get(log.id))!, { asset: [] }));
    await farm.asset.remove(tool.id);
    await sync(farm);
    assert.deepEqual([await onFarm(tool), await farm.outbox.list()], [undefined, []]);
  });

  test('when they go through `send`', async () => {
    const { farm } = device;
    const [asset, old] = await sent(cart(), newPlace(farm));
    const fresh = newPlace(farm);
    await farm.log.send([fresh, move(farm, asset, fresh), move(farm, asset, old)]);
    assert.deepEqual(idsOf((await onFarm(asset)).location), [old.id]);
  });

  test('and a birth that reaches the farm twice is one birth', async () => {
    const { farm, strike } = device;
    const kind = { $find: { type: 'taxonomy_term--animal_type', name: 'Sheep' }, $createIfNotFound: true };
    const lamb = await farm.asset.send(farm.asset.create({ type: 'animal', name: 'Lamb' }), {
      subrequest: { animal_type: kind },
    });
    const birth = await farm.save(farm.log.create({ type: 'birth', asset: [refTo(lamb)] }));
    strike(birth.id, twice);
    await sync(farm);
    assert.deepEqual([idsOf((await onFarm(birth)).asset), await farm.outbox.list()], [[lamb.id], []]);
  });
});

onEachStandIn('A move', (world) => {
  async function saveTwo(first = {}) {
    const { farm, server } = world;
    const [cart, ...places] = [false, true, true].map((is_location) =>
      refTo(server.create('asset--equipment', { name: 'Cart', is_location })),
    );
    await farm.save([move(farm, cart, places[0], { name: 'First', ...first }), move(farm, cart, places[1])]);
    return () => places.findIndex(({ id }) => id === server.records('asset')[0].location[0]?.id);
  }

  test('waits for an earlier one that meets a passing fault, but not for ever', async () => {
    const place = await saveTwo();
    world.server.fault({ do: 'status', status: 502, body: 'First', times: Infinity });
    await world.farm.sync();
    assert.equal(place(), -1);
    for (let round = 0; round < 6; round++) await world.farm.sync();
    assert.equal(place(), 1);
  });

  test('does not wait for an earlier one that is refused', async () => {
    const place = await saveTwo({ name: 'x'.repeat(256) });
    await sync(world.farm);
    assert.deepEqual([place(), world.farm.status.failed], [1, 1]);
  });
});
