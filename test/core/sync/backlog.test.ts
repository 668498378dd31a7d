import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { daysAgo, idsOf, onEachServer, onEachStandIn, sync, unique, until } from '../support.js';

const harvests = (farm: Farm, count: number, name = 'Kale') =>
  Array.from({ length: count }, (_, at) => {
    const quantity = [1, 2].map((value) => farm.quantity.create({ value }));
    return [...quantity, farm.log.create({ type: 'harvest', name: `${name} ${at}`, quantity })];
  }).flat();

onEachServer('A backlog', (world) => {
  test('arrives whole, and moves of one moment count in the order that they were made', async () => {
    const { farm, target } = world;
    const name = unique('Kale');
    const [cart, ...barns] = await farm.asset.send([
      farm.asset.create({ type: 'equipment', name: 'Cart' }),
      ...[1, 2].map(() => farm.asset.create({ type: 'equipment', name: 'Trailer', is_location: true })),
    ]);
    const timestamp = daysAgo(1);
    const moveTo = (barn: object) =>
      farm.log.create({ type: 'activity', timestamp, is_movement: true, asset: [cart], location: [barn] });
    await farm.save(harvests(farm, 26, name));
    await farm.save(moveTo(barns[0]));
    await farm.save(moveTo(barns[1]));
    await sync(farm);
    const logs = await target.list('log--harvest', `filter[name][operator]=STARTS_WITH&filter[name][value]=${name}`);
    assert.deepEqual(
      logs.map(({ quantity }) => quantity.length),
      Array(26).fill(2),
    );
    assert.deepEqual(idsOf((await target.get(cart.type, cart.id))?.location), [barns[1].id]);
  });
});

onEachStandIn('A backlog', (world) => {
  const held = () => ['log', 'quantity'].map((entity) => world.server.records(entity).length);

  test('goes out in two requests at a time, each with whole logs', async () => {
    const { farm, server } = world;
    await farm.save(harvests(farm, 50));
    server.fault({ do: 'hold', body: '"create"', times: 2 });
    const syncing = sync(farm);
    await until(() => server.held().length === 2);
    server.release();
    await syncing;
    assert.deepEqual(
      [held(), server.requests().filter(({ body }) => body.includes('"create"')).length],
      [[50, 100], 2],
    );
  });

  test('keeps moves, group assignments and inventory of one asset in their order', async () => {
    const { farm, server } = world;
    const ewe = server.create('asset--animal', { name: 'Ewe' });
    const asset = [{ type: ewe.type, id: ewe.id }];
    const count = farm.quantity.create({ label: 'Ordered', inventory_adjustment: 'reset', inventory_asset: asset[0] });
    const ordered = [
      { is_movement: true },
      { is_movement: true },
      { is_group_assignment: true },
      { quantity: [count] },
    ];
    const logs = ordered.map((props) => farm.log.create({ type: 'activity', name: 'Ordered', asset, ...props }));
    await farm.save([count, ...logs, ...harvests(farm, 30)]);
    server.fault({ do: 'hold', body: 'Ordered' });
    const syncing = sync(farm);
    await until(() => server.held().length && server.records('log--harvest').length);
    assert.deepEqual(server.records('log--activity'), []);
    server.release();
    await syncing;
    assert.deepEqual(idsOf(server.records('log--activity')), idsOf(logs));
  });

  test('doubles nothing when the answer to one batch is lost', async () => {
    const { farm, server } = world;
    await farm.save(harvests(farm, 50));
    server.fault({ do: 'drop-answer', body: '"create"' });
    await farm.sync();
    assert.equal(farm.status.waiting, 25);
    await sync(farm);
    assert.deepEqual([held(), await farm.outbox.list()], [[50, 100], []]);
  });

  test('that is sent directly is tried once more where the server failed', async () => {
    const { farm, server } = world;
    const entities = harvests(farm, 50);
    // The batch is halved until the first write goes alone, and that fails too.
    server.fault({ do: 'status', body: `${entities[0].id}\\",\\"attributes`, times: 7 });
    server.fault({ do: 'status', path: '/api/quantity', method: 'POST' });
    assert.deepEqual(idsOf(await farm.log.send(entities)), idsOf(entities));
    assert.ok(server.requests().some(({ path, status }) => path.includes('/api/quantity') && status === 500));
    assert.deepEqual(held(), [50, 100]);
  });
});
