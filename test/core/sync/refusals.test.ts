import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { activities } from '../activities.js';
import { onEachStandIn, signedIn, sync } from '../support.js';

onEachStandIn('Refusals and faults', (world) => {
  const { activity, synced, states } = activities(world);

  test('a log waits for its refused asset without holding up others, and follows once that is mended', async () => {
    const { farm, server } = world;
    const bed = farm.asset.create({ type: 'land', name: 'Bed' });
    await farm.save([bed, activity({ asset: [bed] }), activity({ name: 'Other' })]);
    await sync(farm);
    assert.deepEqual([(await states()).sort(), server.records('log').length], [['refused', 'waiting'], 1]);
    await farm.save(farm.asset.update(bed, { land_type: 'bed' }));
    await sync(farm);
    assert.deepEqual([await states(), server.records('log').length], [[], 2]);
  });

  test("a quantity's refusal is shown on its log, and discarding the log leaves nothing", async () => {
    const { farm } = world;
    const weight = farm.quantity.create({ measure: 'nonsense' });
    const log = activity({ quantity: [weight] });
    await farm.save([weight, log]);
    await sync(farm);
    assert.deepEqual(
      (await farm.outbox.list()).map(({ id, error }) => [id, error?.issues?.[0].field]),
      [[log.id, 'measure']],
    );
    await farm.log.discard(log.id);
    assert.deepEqual([await states(), await farm.quantity.load()], [[], []]);
  });

  test('quantities that arrived ahead of their log, and were deleted on the farm, go again with it', async () => {
    const { farm, server } = world;
    const quantity = [1, 2].map((value) => farm.quantity.create({ value }));
    const log = activity({ quantity, flag: ['nonsense'] });
    await farm.save([...quantity, log]);
    await sync(farm);
    for (const { id } of quantity) server.remove(id);
    await farm.save(farm.log.update((await farm.log.get(log.id))!, { flag: [] }));
    await sync(farm);
    assert.deepEqual(
      [
        await states(),
        server.records('log')[0].quantity.length,
        server.records('quantity').map(({ value }) => value.numerator),
      ],
      [[], 2, [1, 2]],
    );
  });

  test("a viewer's edit of a quantity is refused, and discarding it empties the outbox", async () => {
    const { server } = world;
    const weight = server.create('quantity--standard', { value: 1 });
    const log = server.create('log--harvest', { timestamp: new Date(), quantity: [weight] });
    const farm = await signedIn(server.url, {}, 'viewer');
    await sync(farm);
    await farm.save(farm.quantity.update((await farm.quantity.get(weight.id))!, { value: 2 }));
    await sync(farm);
    assert.deepEqual(
      (await farm.outbox.list()).map(({ id, error }) => [id, error?.code]),
      [[log.id, 'forbidden']],
    );
    await farm.outbox.discard(log.id);
    assert.deepEqual(
      [await farm.outbox.list(), (await farm.quantity.get(weight.id))?.attributes.value.decimal],
      [[], '1'],
    );
  });

  test('a record that always makes the server fail is shown in time, and is tried on', async () => {
    const { farm, server } = world;
    server.fault({ do: 'status', body: 'Poison', times: Infinity });
    await farm.save([activity({ name: 'Poison' }), activity()]);
    await farm.sync();
    assert.deepEqual([await states(), server.records('log').length], [['waiting'], 1]);
    await farm.sync();
    await farm.sync();
    assert.deepEqual(await states(), ['server-error']);
    server.clearFaults();
    await sync(farm);
    assert.deepEqual([await states(), server.records('log').length], [[], 2]);
  });

  test('a record that always breaks the connection comes to travel alone', async () => {
    const { farm, server } = world;
    server.fault({ do: 'drop-request', body: 'Poison', times: Infinity });
    await farm.save(['Poison', 'One', 'Two'].map((name) => activity({ name })));
    for (let round = 0; round < 4; round++) await farm.sync();
    assert.deepEqual(
      server
        .records('log')
        .map(({ name }) => name)
        .sort(),
      ['One', 'Two'],
    );
  });

  test('being offline never marks a record as failed', async () => {
    const { farm, server } = world;
    await farm.save(activity());
    await server.stop();
    for (let round = 0; round < 4; round++) await farm.sync();
    assert.deepEqual([await states(), farm.status.online, farm.status.auth], [['waiting'], false, 'signed-in']);
    assert.equal((await farm.log.sync()).length, 1);
    await server.start();
    await sync(farm);
    assert.deepEqual([server.records('log').length, farm.status.online], [1, true]);
  });

  test('removing a log that somebody has changed since asks first', async () => {
    const { farm, server } = world;
    const { id } = await synced();
    await farm.log.remove(id);
    server.update(id, { notes: 'Important' });
    await sync(farm);
    assert.deepEqual([await states(), server.records('log').length], [['refused'], 1]);
    await farm.outbox.retry(id);
    await sync(farm);
    assert.deepEqual([await states(), server.records('log')], [[], []]);
  });
});
