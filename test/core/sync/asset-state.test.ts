import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { afterEach, before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Farm } from '../../../core/index.js';
import { clock } from '../../farmos/records/store.js';
import { daysAgo, idsOf, onEachServer, onEachStandIn, signedIn, sync, until } from '../support.js';
import { deviceOn, refTo, type Device } from './links.js';

const trueNow = Date.now;
clock.read = trueNow;
afterEach(() => (Date.now = trueNow));

const stateOf = ({ location, group, inventory }: any) => [idsOf(location), idsOf(group), inventory[0]?.value];
const shown = async (farm: Farm, { id }: any) => {
  const { attributes, relationships } = (await farm.asset.get(id))!;
  return stateOf({ ...attributes, ...relationships });
};

onEachServer('Location, group and stock', (world) => {
  let device: Device;
  before(async () => void (device = await deviceOn(world.target)));
  const add = async (type: string, fields: object) =>
    refTo(await world.target.create(type, { name: 'Thing', ...fields }));
  const tool = (fields = {}) => add('asset--equipment', fields);
  const log = (days: number, fields: object) =>
    add('log--activity', { status: 'done', timestamp: Math.floor(+daysAgo(days) / 1000), ...fields });
  const count = (asset: object, inventory_adjustment: string, decimal: string) =>
    add('quantity--standard', { name: undefined, inventory_asset: asset, inventory_adjustment, value: { decimal } });
  async function cost() {
    device.requests.length = 0;
    await sync(device.farm);
    return device.requests.length;
  }

  test("change when a log's time comes, though the farm goes on answering from its cache", async () => {
    const { farm } = device;
    const [cart, barn, shed, flock] = [
      await tool(),
      await tool({ is_location: true }),
      await tool({ is_location: true }),
      await add('asset--group', {}),
    ];
    const member = await tool();
    await log(200, {
      quantity: [await count(cart, 'reset', '10')],
      is_movement: true,
      asset: [flock],
      location: [shed],
    });
    const quantity = [await count(cart, 'increment', '2.5')];
    await sync(farm);
    const due = Math.ceil(Date.now() / 1000) + (world.target.real ? 15 : 4);
    await log(0, { timestamp: due, quantity, is_movement: true, asset: [cart], location: [barn] });
    await log(0, { timestamp: due, is_group_assignment: true, asset: [member], group: [flock] });
    await sync(farm);
    const before = await shown(farm, cart);
    // On a busy machine the time may have come already.
    if (Date.now() < (due - 1) * 1000) assert.deepEqual(before, [[], [], '10']);

    let watched: any;
    const watch = farm.asset.watch({ filter: { id: cart.id } }).subscribe(([asset]) => (watched = asset));
    await sleep(due * 1000 - Date.now());
    await until(() => watched?.relationships.location.length);
    watch.unsubscribe();
    assert.deepEqual(await shown(farm, cart), [[barn.id], [], '12.5']);
    await sync(farm);
    const later = await deviceOn(world.target);
    for (const each of [farm, later.farm])
      assert.deepEqual(
        [await shown(each, cart), await shown(each, member)],
        [
          [[barn.id], [], '12.5'],
          [[shed.id], [flock.id], undefined],
        ],
      );
    assert.equal(await cost(), 1);
  });

  for (const seconds of [20, 3000, -3000]) {
    test(`follow a move saved as "now" at once, here and there, with a clock ${seconds} s fast`, async () => {
      const { farm } = device;
      const [cart, barn, shed] = [await tool(), await tool({ is_location: true }), await tool({ is_location: true })];
      await log(0, { is_movement: true, asset: [cart], location: [shed] });
      Date.now = () => trueNow() + seconds * 1000;
      await sync(farm);
      await farm.save(farm.log.create({ type: 'activity', is_movement: true, asset: [cart], location: [barn] }));
      assert.deepEqual((await shown(farm, cart))[0], [barn.id]);
      await sync(farm);
      const onFarm = await world.target.get(cart.type, cart.id);
      assert.deepEqual(
        [(await shown(farm, cart))[0], idsOf(onFarm?.location), await farm.outbox.list()],
        [[barn.id], [barn.id], []],
      );
    });
  }

  test('follow an old move that is corrected, though the device never had it', async () => {
    const [cart, other, barn] = [await tool(), await tool(), await tool({ is_location: true })];
    const { type, id } = await log(200, { is_movement: true, asset: [cart], location: [barn] });
    await sync(device.farm);
    await world.target.update(type, id, { asset: [other] });
    await sync(device.farm);
    assert.deepEqual([(await shown(device.farm, cart))[0], (await shown(device.farm, other))[0]], [[], [barn.id]]);
  });

  test('follow a move that is sent together with an edit of its asset, and with a new asset', async () => {
    const { farm, requests } = device;
    const [cart, barn] = [await tool(), await tool({ is_location: true })];
    await sync(farm);
    const added = farm.asset.create({ type: 'equipment', name: 'Trailer' });
    const move = farm.log.create({ type: 'activity', is_movement: true, asset: [cart, added], location: [barn] });
    await farm.save([farm.asset.update((await farm.asset.get(cart.id))!, { name: 'Wagon' }), added, move]);
    await sync(farm);
    for (const asset of [cart, added]) {
      const onFarm = await world.target.get(asset.type, asset.id);
      assert.deepEqual([(await shown(farm, asset))[0], idsOf(onFarm?.location)], [[barn.id], [barn.id]]);
    }
    // Only a real farm goes on answering with the old place if they share a batch.
    assert.ok(!requests.find((request) => request.includes('Wagon'))!.includes(move.id));
  });

  test('follow a stock change whose quantity came a sync before its log', async () => {
    const cart = await tool();
    const quantity = [await count(cart, 'increment', '4')];
    await sync(device.farm);
    await log(1, { quantity });
    await sync(device.farm);
    assert.equal((await shown(device.farm, cart))[2], '4');
  });

  test('count an unsent change once, before, while and after it is sent', async () => {
    const { farm } = device;
    const cart = await tool();
    await log(200, { quantity: [await count(cart, 'increment', '0.1')] });
    await sync(farm);
    const amount = farm.quantity.create({ value: '0.2', inventory_adjustment: 'increment', inventory_asset: cart });
    const [, { id }] = await farm.save([amount, farm.log.create({ type: 'activity', quantity: [amount] })]);
    const seen = new Set([(await shown(farm, cart))[2]]);
    const watch = farm.asset
      .watch({ filter: { id: cart.id } })
      .subscribe(([asset]) => seen.add(asset.attributes.inventory[0].value));
    await sync(farm);
    watch.unsubscribe();
    await farm.log.remove(id);
    assert.deepEqual([[...seen], (await shown(farm, cart))[2]], [['0.3'], '0.1']);
  });
});

onEachStandIn(
  'What no revision shows',
  (world) => {
    const later = (seconds: number) => {
      const time = Date.now() + seconds * 1000;
      clock.read = Date.now = () => time;
    };
    afterEach(() => (clock.read = trueNow));
    const tools = (count: number) =>
      Array.from({ length: count }, () => world.server.create('asset--equipment', { name: 'Cart', is_location: true }));
    async function deleteOldMove(farm: Farm) {
      const all = tools(60);
      const move = world.server.create('log--activity', {
        status: 'done',
        timestamp: daysAgo(300),
        is_movement: true,
        asset: [all[59]],
        location: [all[0]],
      });
      for (let left = 12; left > 0; left--) world.server.create('log--activity', { status: 'pending' });
      await sync(farm);
      world.server.remove(move.id);
      return { asset: all[59], isMoved: async () => (await shown(farm, all[59]))[0].length > 0 };
    }

    test('a deleted old move shows as the assets are compared in turn', async () => {
      const { isMoved } = await deleteOldMove(world.farm);
      assert.ok(await isMoved());
      for (let round = 0; round < 3; round++) await sync(world.farm);
      assert.ok(!(await isMoved()));
    });

    test('and at once on an asset that is shown', async () => {
      const farm = await signedIn(world.server.url, { autoSync: true });
      const { asset, isMoved } = await deleteOldMove(farm);
      await farm.asset.refresh(asset.id);
      await until(async () => !(await isMoved()));
      farm.close();
    });

    test('an asset’s own old move outranks its group’s move that falls due only on 3.1, where the farm got it later', async () => {
      const { farm, server } = world;
      const [cart, barn, shed] = tools(3);
      const fleet = server.create('asset--group', { name: 'Fleet' });
      const done = (days: number, fields: object) =>
        server.create('log--activity', { status: 'done', timestamp: daysAgo(days), ...fields });
      done(300, { is_group_assignment: true, asset: [cart], group: [fleet] });
      done(-1, { is_movement: true, asset: [fleet], location: [shed] });
      done(200, { is_movement: true, asset: [cart], location: [barn] });
      await sync(farm);
      later(86_500);
      await sync(farm);
      const place = server.version === 3 ? barn : shed;
      assert.deepEqual([(await shown(farm, fleet))[0], (await shown(farm, cart))[0]], [[shed.id], [place.id]]);
    });

    test('an edit in a bundle that keeps no revisions is pulled', async () => {
      const { farm, server } = world;
      server.editInPlace('log--activity');
      const [{ id }] = Array.from({ length: 30 }, () => server.create('log--activity', { status: 'pending' }));
      await sync(farm);
      later(5);
      server.update(id, { notes: 'Changed in place' });
      await sync(farm);
      assert.equal((await farm.log.get(id))?.attributes.notes.value, 'Changed in place');
    });

    test('a term that a long job adds is pulled at once, and one that it edits within a day', async () => {
      const { farm, server } = world;
      const changed = daysAgo(0.01);
      const { id } = server.create('taxonomy_term--unit', { name: 'kg', changed: daysAgo(1) });
      await sync(farm);
      server.create('taxonomy_term--unit', { name: 'bales', changed });
      server.update(id, { name: 'kilos', changed });
      const names = async () => (await farm.term.load()).map(({ attributes }) => attributes.name);
      await sync(farm);
      assert.ok((await names()).includes('bales'));
      later(86_401);
      await sync(farm);
      assert.deepEqual(await names(), ['bales', 'kilos']);
    });
  },
  { bundles: ['asset--equipment', 'asset--group', 'log--activity', 'quantity--standard', 'taxonomy_term--unit'] },
);
