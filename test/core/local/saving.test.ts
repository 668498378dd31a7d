import assert from 'node:assert/strict';
import { afterEach, test } from 'node:test';
import { createFarm } from '../../../core/index.js';
import { isBackupDue } from '../../../core/local/backup-due.js';
import { photo } from '../pictures.js';
import { daysAgo, idsOf, namesOf, newFarm, until } from '../support.js';
import { add, change, localFarm, measured } from './support.js';

const trueNow = Date.now;
const later = (days: number) => (Date.now = () => trueNow() + days * 86_400_000);
afterEach(() => (Date.now = trueNow));

test('a save is final, makes no request, and is there when the farm is opened again', async (t) => {
  const requests = t.mock.method(globalThis, 'fetch');
  const prefix = crypto.randomUUID();
  const farm = await localFarm(prefix);
  const files = { image: [photo('kale.png')] };
  const log = await measured(farm, { name: 'Kale' }, { value: '12.5', unit: 'kg', measure: 'weight' }, { files });
  await farm.sync();
  assert.deepEqual([farm.meta.isUnsynced(log), await farm.outbox.list(), farm.status.waiting], [false, [], 0]);
  farm.close();

  const again = await localFarm(prefix);
  const [found] = await again.log.search('kale');
  const picture = await again.file.download((found.relationships.image as any)[0]);
  assert.deepEqual(await picture.arrayBuffer(), await photo('kale.png').arrayBuffer());
  const { rows, complete } = await again.log.totals({ by: 'year' });
  assert.deepEqual([rows.map(({ sum, unit }) => [sum, unit]), complete], [[[12.5, 'kg']], true]);
  assert.deepEqual([again.status.auth, again.status.error, requests.mock.callCount()], ['signed-in', undefined, 0]);
});

test('a server call says that there is none, and a farm needs a name or a host but not both', async () => {
  const farm = await localFarm();
  await assert.rejects(farm.log.fetch(), { code: 'no-server' });
  await assert.rejects(farm.log.send(farm.log.create({ type: 'activity' })), { code: 'no-server' });
  for (const options of [{ local: ' ' }, { local: 'a', host: 'https://farm.example' }])
    assert.throws(() => createFarm(options as any), { code: 'invalid' });
});

test('a farm says what it can do', async () => {
  assert.deepEqual((await localFarm()).can, { sync: false, signIn: false, showPages: false, backUp: true });
  assert.deepEqual(newFarm('https://farm.example').can, { sync: true, signIn: true, showPages: true, backUp: false });
});

test('old logs stay, however long ago they were used', async () => {
  const farm = await localFarm();
  await add(farm, 'log', { type: 'activity', name: 'Old', status: 'done', timestamp: daysAgo(4000) });
  later(400);
  await farm.sync();
  await add(farm, 'log', { type: 'activity', name: 'New' });
  assert.deepEqual(namesOf(await farm.log.load()).sort(), ['New', 'Old']);
});

test('a unit that is typed again is the same unit, and a log without a name gets one', async () => {
  const farm = await localFarm();
  await measured(farm, {}, { value: '1', unit: 'kg' });
  await measured(farm, {}, { value: '2', unit: 'KG' });
  assert.deepEqual(namesOf(await farm.term.load()), ['kg']);
  assert.deepEqual(namesOf(await farm.log.load()).sort(), ['Harvest log 1', 'Harvest log 2']);
});

test('what farmOS would refuse is refused with its cause, and nothing of that save is kept', async () => {
  const farm = await localFarm();
  const barn = await add(farm, 'asset', { type: 'structure', name: 'Barn', structure_type: 'building' });
  const cart = farm.asset.create({ type: 'equipment', name: 'Cart' });
  const lacking = { type: 'asset--land', id: crypto.randomUUID() };
  await assert.rejects(
    farm.save([cart, farm.log.create({ type: 'activity', asset: [lacking] })]),
    /asset: It refers to/,
  );
  await assert.rejects(async () => add(farm, 'log', { type: 'activity', status: 'finished' }), /status/);
  await add(farm, 'log', { type: 'activity', name: 'Painted', asset: [barn] });
  await assert.rejects(farm.asset.remove(barn.id), /“Barn” cannot be deleted while “Painted” refers to it/);
  assert.deepEqual(namesOf(await farm.asset.load()), ['Barn']);
});

test('a deleted log takes its quantities and photos with it', async () => {
  const farm = await localFarm();
  const log = await measured(farm, {}, { value: '1', unit: 'kg' }, { files: { image: [photo('a.png')] } });
  await farm.log.remove(log.id);
  const isKept = await farm.file.isOnDevice(log.relationships.image[0]);
  assert.deepEqual([await farm.log.load(), await farm.quantity.load(), isKept], [[], [], false]);
});

test('a move that is dated ahead takes effect when its time comes', async () => {
  const farm = await localFarm();
  const field = await add(farm, 'asset', { type: 'land', name: 'Top', land_type: 'field' });
  const cart = await add(farm, 'asset', { type: 'equipment', name: 'Cart' });
  const move = { type: 'activity', status: 'done', is_movement: true, asset: [cart], location: [field] };
  await add(farm, 'log', { ...move, timestamp: daysAgo(-1) });
  const inField = async () => idsOf(await farm.asset.load({ filter: { 'location.id': field.id } }));
  assert.deepEqual(await inField(), []);
  later(2);
  assert.deepEqual(await inField(), [cart.id]);
});

test('two tabs that edit different fields of one log both keep their edit', async () => {
  const prefix = crypto.randomUUID();
  const [one, other] = [await localFarm(prefix), await localFarm(prefix)];
  const log = await add(one, 'log', { type: 'harvest', name: 'Kale' });
  const seen = (await other.log.get(log.id))!;
  await change(one, log, { name: 'Red kale' });
  await other.log.save(other.log.update(seen, { lot_number: '7' }));
  const { name, lot_number } = (await one.log.get(log.id))!.attributes;
  assert.deepEqual([name, lot_number], ['Red kale', '7']);
});

test('a backup is due a week after the first change that none holds', async () => {
  const farm = await localFarm();
  later(30);
  assert.equal(isBackupDue(farm.status), false);
  await add(farm, 'log', { type: 'activity' });
  later(36);
  await add(farm, 'log', { type: 'activity' });
  assert.equal(isBackupDue(farm.status), false);
  later(38);
  assert.equal(isBackupDue(farm.status), true);
  await farm.backup();
  later(100);
  assert.deepEqual([isBackupDue(farm.status), typeof farm.status.backup?.last], [false, 'number']);
});

test('erasing empties the farm for a watcher too, and it can be used again', async () => {
  const farm = await localFarm();
  await add(farm, 'log', { type: 'activity', name: 'Gone' });
  let names: unknown[] = [];
  const watching = farm.log.watch({}).subscribe((logs) => (names = namesOf(logs)));
  await until(() => names.length === 1);
  await farm.erase();
  await until(() => names.length === 0);
  watching.unsubscribe();
  assert.deepEqual(
    [await farm.log.search('gone'), farm.status.backup, farm.status.cleared],
    [[], undefined, undefined],
  );
  await add(farm, 'log', { type: 'activity', name: 'Fresh' });
  assert.deepEqual(namesOf(await farm.log.load()), ['Fresh']);
});
