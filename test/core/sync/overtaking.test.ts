import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { photo } from '../pictures.js';
import { daysAgo, idsOf, signedIn, standIn, sync, unit, until } from '../support.js';

async function open(t: TestContext) {
  const server = await standIn(t);
  const farm = await signedIn(server.url, {}, 'manager');
  await sync(farm);
  const names = () => server.records('log').map(({ name }) => name);
  const save = (name: string, props = {}, options = {}) =>
    farm.log.save(farm.log.create({ type: 'activity', name, ...props }), options);
  return { server, farm, names, save };
}

const imported = (farm: any) =>
  Array.from({ length: 410 }, (_, at) => farm.log.create({ type: 'observation', name: `Imported ${at}` }));
const film = () => new File([new Uint8Array(10_000_001)], 'film.zip');

test('a capture with its photo and new unit reaches the farm while a large file is still on its way', async (t) => {
  const { server, farm, names, save } = await open(t);
  await save('Film', {}, { files: { file: [film()] } });
  server.fault({ do: 'hold', method: 'POST', path: '/file' });
  const syncing = sync(farm);
  await until(() => server.held().length);
  const quantity = farm.quantity.create({ value: 3 });
  await farm.quantity.save(quantity, { subrequest: { units: unit('crate') } });
  await save('Capture', { quantity: [quantity] }, { files: { image: [photo('a.png')] } });
  await until(() => server.records('log').some(({ name, image }) => name === 'Capture' && image.length));
  server.release();
  await syncing;
  const counts = ['quantity', 'taxonomy_term--unit', 'file'].map((type) => server.records(type).length);
  assert.deepEqual([names(), counts, await farm.outbox.list()], [['Film', 'Capture'], [1, 1, 2], []]);
});

test('a member’s move does not overtake its group’s, although the two have another asset in common', async (t) => {
  const { server, farm, names, save } = await open(t);
  const add = (type: string, name: string, more = {}) => server.create(`asset--${type}`, { name, ...more });
  const [herd, cow, dog] = [add('group', 'Herd'), add('equipment', 'Cow'), add('equipment', 'Dog')];
  const [north, south] = ['North', 'South'].map((name) => add('equipment', name, { is_location: true }));
  await sync(farm);
  await save('Join', { timestamp: daysAgo(9), is_group_assignment: true, asset: [cow], group: [herd] });
  await save('Film', {}, { files: { file: [film()] } });
  server.fault({ do: 'hold', method: 'POST', path: '/file' });
  const syncing = sync(farm);
  await until(() => server.held().length);
  // An asset with an unsent edit keeps this one back.
  await farm.save(farm.asset.update((await farm.asset.get(north.id))!, { name: 'North field' }));
  await save('Herd', { timestamp: daysAgo(1), is_movement: true, asset: [herd, dog], location: [north] });
  await save('Cow', { timestamp: daysAgo(2), is_movement: true, asset: [cow, dog], location: [south] });
  await save('Capture');
  await until(() => names().includes('Capture'));
  server.release();
  await syncing;
  assert.deepEqual(
    names().filter((name) => ['Herd', 'Cow'].includes(name)),
    ['Herd', 'Cow'],
  );
});

test('a small photo goes before a large file that was saved earlier', async (t) => {
  const { server, farm, save } = await open(t);
  await save('Film', {}, { files: { file: [film()] } });
  await save('Capture', {}, { files: { image: [photo('a.png')] } });
  await sync(farm);
  assert.deepEqual(
    server.records('file').map(({ filename }) => filename),
    ['a.png', 'film.zip'],
  );
});

test('captures overtake an import, but for those that depend on it, and nothing is doubled', async (t) => {
  const { server, farm, names, save } = await open(t);
  const [cart, barn, shed] = await farm.asset.send(
    ['Cart', 'Barn', 'Shed'].map((name) => farm.asset.create({ type: 'equipment', name, is_location: true })),
  );
  await sync(farm);
  const move = { status: 'done', timestamp: daysAgo(1), is_movement: true, asset: [cart] };
  const pump = farm.asset.create({ type: 'equipment', name: 'Imported pump' });
  await farm.save([
    pump,
    farm.log.create({ type: 'activity', name: 'Imported move', ...move, asset: [cart, pump], location: [barn] }),
  ]);
  await farm.save(imported(farm));
  await save('Before');
  server.fault({ do: 'hold', body: 'Imported pump' });
  const syncing = farm.sync();
  await until(() => server.held().length);
  await until(() => names().includes('Before'));

  await save('Needs the pump', { asset: [pump] });
  await save('Later move', { ...move, location: [shed] });
  server.fault({ do: 'drop-answer', body: 'Answer lost' });
  await save('Answer lost');
  await until(() => names().includes('Answer lost'));
  await save('Meanwhile');
  await until(() => names().includes('Meanwhile'));
  assert.deepEqual(
    names().filter((name) => /pump|move/.test(name)),
    [],
  );
  server.release();
  await syncing;
  await sync(farm);
  assert.deepEqual([names().length, new Set(names()).size, await farm.outbox.list()], [416, 416, []]);
  await farm.asset.refresh(cart.id);
  assert.deepEqual(idsOf((await farm.asset.get(cart.id))!.relationships.location), [shed.id]);
});
