import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toFlat } from '../../../core/model/entity.js';
import { photo } from '../pictures.js';
import {
  daysAgo,
  idsOf,
  onEachServer,
  onEachStandIn,
  signedIn,
  standIn,
  sync,
  unique,
  unit,
  until,
} from '../support.js';

onEachServer('A first pull of many logs', (world) => {
  test('gives each the fields that the server has, also those that only one log uses', async () => {
    const { farm } = world;
    const name = unique('Pass');
    const create = (props: object = {}) => farm.log.create({ type: 'maintenance', name, ...props });
    const tool = await farm.asset.send(farm.asset.create({ type: 'equipment', name: 'Hoe' }));
    const hours = farm.quantity.create({ value: 2 });
    await farm.log.send([hours, create({ quantity: [hours] })], {
      subrequest: (it) => (it.id === hours.id ? { units: unit('hours') } : {}),
    });
    await farm.log.send(create(), { files: { image: [photo('hoe.png')] } });
    await farm.log.send([create({ equipment: [tool] }), ...Array.from({ length: 100 }, () => create())]);
    await sync(farm);
    const { data } = await farm.log.fetch({ filter: { type: 'maintenance', name }, limit: Infinity });
    assert.equal(data.length, 103);
    const names = Object.values(farm.schema.get('log--maintenance')!.fields).flatMap((it) =>
      it.bookkeeping ? [] : it.name,
    );
    const own = (log: any) => names.map((field) => [field, toFlat(log).fields[field]]);
    for (const log of data) assert.deepEqual(own(await farm.log.get(log.id)), own(log));
    assert.equal((await farm.quantity.get(hours.id))?.attributes.value.decimal, '2');
  });
});

test('a farm with no type of quantity gives its logs in full', async (t) => {
  const server = await standIn(t, { bundles: ['log--activity'] });
  const { id } = server.create('log--activity', { timestamp: daysAgo(1), notes: { value: 'Weeded' } });
  const farm = await signedIn(server.url);
  await sync(farm);
  assert.equal((await farm.log.get(id))?.attributes.notes.value, 'Weeded');
});

onEachStandIn('A first pull', (world) => {
  const logs = (count: number, props: object = {}) =>
    Array.from({ length: count }, () => world.server.create('log--activity', { timestamp: daysAgo(1), ...props }));
  const asked = (pattern: RegExp) =>
    world.server.requests().flatMap(({ path, body }) => decodeURIComponent(path + body).match(pattern) ?? []);
  const DETAILS = /fields\[log--activity\]=[^&"]*notes[^&"]*/g;

  test('lists no empty bundle, and a small farm in one request for assets and one for logs', async () => {
    for (const type of ['asset--equipment', 'asset--compost']) world.server.create(type, { name: 'One' });
    for (const type of ['log--activity', 'log--harvest', 'log--input'])
      for (let count = 0; count < 60; count++) world.server.create(type, { timestamp: daysAgo(1) });
    await sync(world.farm);
    const listings = world.server.requests().filter(({ body }) => body.includes('sort=-drupal_internal__id'));
    const bundlesIn = (body: string) => [...new Set(body.match(/(?<=\/api\/\w+\/)\w+/g))].sort().join();
    assert.deepEqual(
      listings.map(({ body }) => bundlesIn(body)),
      ['compost,equipment', 'activity,harvest,input'],
    );
  });

  test('lists a bundle whose latest record is hidden', async () => {
    const [seen, hidden] = logs(2);
    world.server.hide(hidden.id);
    await sync(world.farm);
    assert.deepEqual(idsOf(await world.farm.log.load()), [seen.id]);
  });

  test('asks neither for what was listed nor for relationships that no log uses', async () => {
    logs(100, { category: [world.server.create('taxonomy_term--log_category', { name: 'Pests' })] });
    await sync(world.farm);
    const [fields] = asked(DETAILS);
    assert.match(fields, /category/);
    assert.doesNotMatch(fields, /equipment|image|asset|timestamp/);
  });

  test('reads a relationship that only a hidden log, and one after it, use', async () => {
    const equipment = [world.server.create('asset--equipment', { name: 'Hoe' })];
    const [hidden, seen] = logs(2, { equipment });
    logs(100);
    world.server.hide(hidden.id);
    await sync(world.farm);
    assert.deepEqual(idsOf((await world.farm.log.get(seen.id))?.relationships.equipment), idsOf(equipment));
  });

  test('takes the whole of a log that was edited after it was listed', async () => {
    const { farm, server } = world;
    const equipment = [server.create('asset--equipment', { name: 'Hoe' })];
    const [edited] = logs(100, { name: 'Before' });
    server.fault({ do: 'hold', body: edited.id });
    const syncing = sync(farm);
    await until(() => server.held().length);
    server.update(edited.id, { name: 'After', equipment });
    server.release();
    await syncing;
    const { attributes, relationships, meta } = (await farm.log.get(edited.id))!;
    assert.deepEqual(
      [attributes.name, idsOf(relationships.equipment), meta.partial],
      ['After', idsOf(equipment), undefined],
    );
  });

  test('keeps the pages that came before a request of the same step failed', async () => {
    const { farm, server } = world;
    logs(700);
    server.fault({ do: 'drop-request', body: 'page[offset]=686', times: Infinity });
    await farm.sync();
    const had = (await farm.log.load()).length;
    assert.ok(had >= 200 && had < 700 && farm.status.error?.code === 'unreachable', `${had} logs`);
    server.clearFaults();
    await sync(farm);
    assert.equal((await farm.log.load()).length, 700);
  });

  test('is made again after a month, and finds what no poll shows', async (t) => {
    const { server } = world;
    const farm = await signedIn(server.url);
    const [log] = logs(15);
    server.hide(log.id);
    await sync(farm);
    server.hide(log.id, false);
    t.mock.timers.enable({ apis: ['Date'], now: daysAgo(-31) });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await sync(farm);
    assert.equal((await farm.log.load()).length, 15);
  });
});
