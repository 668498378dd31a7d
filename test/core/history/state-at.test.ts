import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Farm } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { daysAgo, idsOf, onEachServer, signedIn, standIn, sync, unique } from '../support.js';
import { deviceOn, refTo } from '../sync/links.js';

const seconds = (days: number) => Math.floor(+daysAgo(days) / 1000);

async function stateOn(farm: Farm, asset: any, days: number, options = {}) {
  const { location, group, inventory, complete } = await farm.asset.stateAt(asset, daysAgo(days), options);
  return [idsOf(location), idsOf(group), inventory.map(({ value }) => value), complete];
}

onEachServer('An asset at a time', (world) => {
  const make = async (type: string, fields = {}) =>
    refTo(await world.target.create(type, { name: unique('Thing'), ...fields }));
  const tool = () => make('asset--equipment', { is_location: true });
  const log = (days: number, fields: object) =>
    make('log--activity', { status: 'done', timestamp: seconds(days), ...fields });
  const move = (days: number, asset: object, to: object) =>
    log(days, { is_movement: true, asset: [asset], location: [to] });
  const count = async (days: number, inventory_asset: object, inventory_adjustment: string, decimal: string) => {
    const fields = { name: undefined, inventory_asset, inventory_adjustment, value: { decimal } };
    return log(days, { quantity: [await make('quantity--standard', fields)] });
  };

  test('has the place and group of that day, from logs that are older than the device keeps', async () => {
    const [cart, barn, shed, yard] = [await tool(), await tool(), await tool(), await tool()];
    const fleet = await make('asset--group');
    await move(600, cart, barn);
    await log(150, { is_group_assignment: true, asset: [cart], group: [fleet] });
    await move(140, fleet, shed);
    await log(3, { is_group_assignment: true, asset: [cart], group: [] });
    await move(2, cart, yard);
    await log(4, { status: 'pending', is_movement: true, asset: [cart], location: [yard] });
    const { farm } = await deviceOn(world.target);
    const deviceOnly = { deviceOnly: true };
    assert.deepEqual(await stateOn(farm, cart, 1, deviceOnly), [[yard.id], [], [], true]);
    assert.deepEqual(await stateOn(farm, cart, 5, deviceOnly), [[], [], [], false]);
    assert.deepEqual(await stateOn(farm, cart.id, 3.5), [[shed.id], [fleet.id], [], true]);
    assert.deepEqual(await stateOn(farm, cart, 5, deviceOnly), [[shed.id], [fleet.id], [], true]);
    assert.deepEqual(await stateOn(farm, cart, 170), [[barn.id], [], [], true]);
    assert.deepEqual(await stateOn(farm, cart, 700), [[], [], [], true]);
  });

  test('has the stock of that day, counted back from today’s where the older logs are missing', async () => {
    const bin = await tool();
    await count(300, bin, 'reset', '100');
    await count(200, bin, 'decrement', '2.5');
    await count(20, bin, 'reset', '80');
    await count(10, bin, 'increment', '5');
    const { farm } = await deviceOn(world.target);
    assert.deepEqual(await stateOn(farm, bin, 15, { deviceOnly: true }), [[], [], ['80'], true]);
    assert.equal((await stateOn(farm, bin, 30, { deviceOnly: true }))[3], false);
    assert.deepEqual(await stateOn(farm, bin, 30), [[], [], ['97.5'], true]);
    assert.deepEqual(await stateOn(farm, bin, 250), [[], [], ['100'], true]);
  });

  test('takes in unsent logs, those dated ahead, and somebody else’s correction of an old one', async () => {
    const [cart, barn, shed, yard] = [await tool(), await tool(), await tool(), await tool()];
    const old = await move(200, cart, barn);
    await move(100, cart, yard);
    const { farm } = await deviceOn(world.target);
    assert.deepEqual(await stateOn(farm, cart, 150), [[barn.id], [], [], true]);
    await world.target.update(old.type, old.id, { location: [shed] });
    assert.deepEqual(await stateOn(farm, cart, 150), [[shed.id], [], [], true]);
    await add(farm, 'log', {
      type: 'activity',
      timestamp: daysAgo(-2),
      is_movement: true,
      asset: cart,
      location: barn,
    });
    assert.deepEqual(await stateOn(farm, cart, -3, { deviceOnly: true }), [[barn.id], [], [], true]);
    assert.deepEqual(idsOf((await farm.asset.stateAt(cart)).location), [yard.id]);
  });
});

/** A cart's move that is dated before its group's, and entered after it. */
async function enterLate(farm: Farm) {
  const tool = (name: string) => add(farm, 'asset', { type: 'equipment', name, is_location: true });
  const [cart, own, ofGroup] = [await tool('Cart'), await tool('Own'), await tool('Group’s')];
  const fleet = await add(farm, 'asset', { type: 'group', name: 'Fleet' });
  const log = (days: number, props: object) =>
    add(farm, 'log', { type: 'activity', timestamp: daysAgo(days), ...props });
  await log(30, { is_group_assignment: true, asset: cart, group: fleet });
  await log(10, { is_movement: true, asset: fleet, location: ofGroup });
  await log(20, { is_movement: true, asset: cart, location: own });
  const nameOf = (refs: unknown) => [own, ofGroup].find(({ id }) => idsOf(refs).includes(id))?.attributes.name;
  const shown = async () => nameOf((await farm.asset.get(cart.id))?.relationships.location);
  const unsent = await shown();
  await sync(farm);
  const sent = await shown();
  await log(1, { is_movement: true, asset: cart, location: [] });
  return [unsent, sent, nameOf((await farm.asset.stateAt(cart, daysAgo(5))).location)];
}

const bundles = ['asset--equipment', 'asset--group', 'log--activity', 'taxonomy_term--unit'];
for (const [version, release, place] of [
  [3, '3.3.1', 'Own'],
  [3, '3.x', 'Own'],
  [3, '3.3.2', 'Group’s'],
  [4, '4.x', 'Group’s'],
] as const) {
  test(`on farmOS ${release}, a move entered after its group’s later one ends at: ${place}`, async (t) => {
    const farm = await signedIn((await standIn(t, { version, release, bundles })).url);
    await sync(farm);
    assert.deepEqual(await enterLate(farm), [place, place, place]);
  });
}

test('a farm with no server follows the newest rule', async () => {
  assert.deepEqual(await enterLate(await localFarm()), ['Group’s', 'Group’s', 'Group’s']);
});

test('an answer is the one that the farm gave on that day, or says that it is not complete', async (t) => {
  const event = fc.record({ days: fc.nat(12), kind: fc.nat(5), pick: fc.nat(1) });
  const property = fc.asyncProperty(
    fc.constantFrom(3 as const, 4 as const),
    fc.array(event, { minLength: 5, maxLength: 12 }),
    fc.nat(8),
    async (version, events, day) => {
      const server = await standIn(t, { version, bundles: [...bundles, 'quantity--standard'] });
      const [cart, ...places] = [0, 1, 2].map(() =>
        server.create('asset--equipment', { name: 'A', is_location: true }),
      );
      const fleet = server.create('asset--group', { name: 'Fleet' });
      const logs = events.map(({ days, kind, pick }, at) => {
        const stock = { inventory_asset: cart, inventory_adjustment: pick ? 'reset' : 'increment', value: 2 ** at };
        const fields =
          kind < 3
            ? { is_movement: true, asset: [kind ? fleet : cart], location: [places[pick]] }
            : kind < 5
              ? { is_group_assignment: true, asset: [cart], group: kind + pick > 3 ? [fleet] : [] }
              : { quantity: [server.create('quantity--standard', stock)] };
        return {
          days,
          ...server.create('log--activity', { status: 'done', timestamp: daysAgo(days * 25), ...fields }),
        };
      });
      const farm = await signedIn(server.url);
      await sync(farm);
      const held = await stateOn(farm, cart, day * 25 + 1, { deviceOnly: true });
      const fetched = await stateOn(farm, cart, day * 25 + 1);
      farm.close();
      for (const { id, days } of logs) if (days <= day) server.remove(id);
      const { location, group, inventory } = server.update(cart.id, {});
      const then = [idsOf(location), idsOf(group), inventory.map(({ value }: any) => value), true];
      const withoutZero = (state: any[]) => state.with(2, state[2].filter(Number));
      assert.deepEqual(withoutZero(fetched), withoutZero(then));
      if (held[3]) assert.deepEqual(withoutZero(held), withoutZero(then));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.HISTORIES ?? 12) });
});

test('an unknown asset, and what is no time, are refused', async () => {
  const farm = await localFarm();
  await assert.rejects(farm.asset.stateAt(crypto.randomUUID()), { code: 'not-found' });
  await assert.rejects(farm.asset.stateAt(undefined as never), { code: 'invalid' });
  await assert.rejects(farm.asset.stateAt(crypto.randomUUID(), 'last week'), { code: 'invalid' });
  await assert.rejects(farm.asset.stateAt(crypto.randomUUID(), Date.now()), { code: 'invalid' });
});
