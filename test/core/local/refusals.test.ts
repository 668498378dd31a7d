import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onEachServer, sync, unique } from '../support.js';
import { copyAll } from './accounts.js';
import { add, change, localFarm, rewritten } from './support.js';

const at = (day: number) => ({ timestamp: `2024-05-0${day}T12:00:00Z`, status: 'done' });
const trailer = (farm: any, name: string) => add(farm, 'asset', { type: 'equipment', name, is_location: true });
const move = (day: number, asset: any, place: any) =>
  ({ type: 'activity', ...at(day), is_movement: true, asset: [asset], location: [place] }) as const;
const join = (day: number, asset: any, group: any) =>
  ({ type: 'activity', ...at(day), is_group_assignment: true, asset: [asset], group: [group] }) as const;

/** Each sets a farm up, and gives the entity and fields of the record that is then refused. */
const CASES: Record<string, [cause: RegExp, prepare: (farm: any) => Promise<[string, object]>]> = {
  'a second birth log': [
    /“Lamb” already has a birth log/,
    async (farm) => {
      const animal_type = await add(farm, 'term', { type: 'animal_type', name: unique('Sheep') });
      const birth = { type: 'birth', asset: [await add(farm, 'asset', { type: 'animal', name: 'Lamb', animal_type })] };
      await add(farm, 'log', { ...birth, status: 'pending' });
      return ['log', birth];
    },
  ],
  'a circle of three locations': [
    /“C” cannot be put in itself/,
    async (farm) => {
      const [a, b, c] = [await trailer(farm, 'A'), await trailer(farm, 'B'), await trailer(farm, 'C')];
      for (const log of [move(1, a, b), move(2, b, c)]) await add(farm, 'log', log);
      return ['log', move(3, c, a)];
    },
  ],
  'a circle of locations through a group': [
    /“B” cannot be put in itself/,
    async (farm) => {
      const [a, b] = [await trailer(farm, 'A'), await trailer(farm, 'B')];
      const group = await add(farm, 'asset', { type: 'group', name: 'Fleet' });
      for (const log of [join(1, a, group), move(2, group, b)]) await add(farm, 'log', log);
      return ['log', move(3, b, a)];
    },
  ],
  'a circle of groups': [
    /“Herd” cannot be put in itself/,
    async (farm) => {
      const [herd, cows] = await farm.save(['Herd', 'Cows'].map((name) => farm.asset.create({ type: 'group', name })));
      await add(farm, 'log', join(1, cows, herd));
      return ['log', join(2, herd, cows)];
    },
  ],
  'a place that is no location': [
    /“Spade” is not a location/,
    async (farm) => {
      const spade = await add(farm, 'asset', { type: 'equipment', name: 'Spade' });
      return ['log', { type: 'activity', location: [spade] }];
    },
  ],
  'an ear tag on a tractor': [
    /Only an animal/,
    async () => ['asset', { type: 'equipment', name: 'Tractor', id_tag: [{ id: '7', type: 'ear_tag' }] }],
  ],
};

onEachServer('What farmOS refuses', (world) => {
  for (const [what, [cause, prepare]] of Object.entries(CASES)) {
    test(`${what} is refused by the server and with none, and stays behind if it was stored`, async () => {
      const [local, { farm }] = [await localFarm(), world];
      const theirs = await add(farm, ...(await prepare(farm)));
      await sync(farm);
      assert.deepEqual(
        (await farm.outbox.list()).map(({ id, state }) => [id, state]),
        [[theirs.id, 'failed']],
      );
      await farm.outbox.discard(theirs.id);

      const [entity, props] = await prepare(local);
      await assert.rejects(add(local, entity, props), { code: 'invalid', message: cause });
      const { id, type, attributes, relationships } = local.entity(entity).create(props as any);
      const fields = Object.entries({ ...attributes, ...relationships }).filter(
        ([name]) => entity === 'log' || name !== 'status',
      );
      const stored = { id, type, order: Date.now() + 60_000, fields: Object.fromEntries(fields) };
      await local.restore(await rewritten(await local.backup(), ({ records }) => records.push(stored)));
      const { leftBehind } = await copyAll(local, farm);
      assert.deepEqual(
        leftBehind.map((left) => [left.id, left.reason, cause.test(left.detail!)]),
        [[id, 'invalid', true]],
      );
    });
  }

  test('two trailers may carry each other at different times, and a birth log may be edited', async () => {
    const local = await localFarm();
    const [a, b, yard] = [await trailer(local, 'A'), await trailer(local, 'B'), await trailer(local, 'Yard')];
    for (const log of [move(1, a, b), move(2, a, yard), move(3, b, a)]) await add(local, 'log', log);
    await change(local, await add(local, 'log', { type: 'birth', asset: [a] }), { asset: [a, b] });
    assert.deepEqual((await copyAll(local, world.farm)).leftBehind, []);
  });
});

test('no asset descends from itself', async () => {
  const farm = await localFarm();
  const old = await add(farm, 'asset', { type: 'equipment', name: 'Old' });
  const young = await add(farm, 'asset', { type: 'equipment', name: 'Young', parent: [old] });
  await assert.rejects(change(farm, old, { parent: [young] }), /“Old” cannot descend from itself/);
});
