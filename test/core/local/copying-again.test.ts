import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Dexie } from 'dexie';
import { photo, pngOf } from '../pictures.js';
import { daysAgo, idsOf, onEachServer, signedIn, standIn, sync, unique } from '../support.js';
import { deviceOn, loseRequest } from '../sync/links.js';
import { account, copy, copyAll, erased, FORGETTING, NOTHING_TO_DO } from './accounts.js';
import { add, change, localFarm, measured } from './support.js';

const [HARVEST, QUANTITY, UNIT] = ['log--harvest', 'quantity--standard', 'taxonomy_term--unit'];
const note = (value: string) => ({ notes: { value, format: 'default' } });

onEachServer('Copying again', (world) => {
  /** An old log of 10 units with a photo, which has been copied. */
  async function copied(props = {}) {
    const [local, farm, unit] = [await localFarm(), await account(world.target), unique('kg')];
    const files = { image: [photo('a.png')] };
    const given = { name: 'Kale', timestamp: daysAgo(400), ...props };
    const log = await measured(local, given, { value: '10', unit }, { files });
    await copyAll(local, farm);
    return { local, farm, log, unit, quantity: log.relationships.quantity[0] };
  }
  const onFarm = ({ id }: any): Promise<any> => world.target.get(HARVEST, id);
  async function amountsOf(log: any): Promise<string[]> {
    const amounts = [];
    for (const { id } of (await onFarm(log)).quantity) {
      const { value, units }: any = await world.target.get(QUANTITY, id);
      amounts.push(`${value.numerator / value.denominator} ${(await world.target.get(UNIT, units.id))!.name}`);
    }
    return amounts;
  }
  async function officeEdits(log: any, quantity: any, fields: Record<string, unknown>) {
    await world.target.update(QUANTITY, quantity.id, fields);
    await world.target.update(HARVEST, log.id, { quantity: (await onFarm(log)).quantity });
  }
  async function officeHarvest(units: any) {
    const quantity = await world.target.create(QUANTITY, { value: { decimal: '500' }, units });
    return world.target.create(HARVEST, { name: 'Office', status: 'done', quantity: [quantity] });
  }

  for (const isJoined of [true, false]) {
    test(`renaming a unit that ${isJoined ? 'joined the farm’s' : 'the copy made'} leaves the office’s amounts alone`, async () => {
      const [local, farm, kg, lb] = [await localFarm(), await account(world.target), unique('kg'), unique('lb')];
      if (isJoined) await world.target.create(UNIT, { name: kg });
      const log = await measured(local, {}, { value: '10', unit: kg });
      await copyAll(local, farm);
      const theirs = await officeHarvest((await world.target.list(UNIT, { name: kg }))[0]);
      await change(local, (await local.term.load())[0], { name: lb });
      await copyAll(local, farm);
      assert.deepEqual([await amountsOf(theirs), await amountsOf(log)], [[`500 ${kg}`], [`10 ${lb}`]]);
      assert.deepEqual(await local.planCopy(farm), NOTHING_TO_DO);
    });
  }

  test('a new amount keeps its unit after the office has renamed that', async () => {
    const { local, farm, unit } = await copied();
    await world.target.update(UNIT, (await local.term.load())[0]!.id, { name: unique('lb') });
    const log = await measured(local, {}, { value: '5', unit });
    await copyAll(local, farm);
    assert.deepEqual(await amountsOf(log), [`5 ${unit}`]);
  });

  test('a figure from here and a unit from the office are a conflict, also once the office’s edit has been synced', async () => {
    const { local, farm, log, quantity } = await copied();
    const lb = await world.target.create(UNIT, { name: unique('lb') });
    await officeEdits(log, quantity, { units: lb });
    await sync(farm);
    await change(local, quantity, { value: '12' });
    const { outbox } = await copy(local, farm);
    assert.deepEqual([outbox.map(({ state }) => state), await amountsOf(log)], [['conflict'], [`10 ${lb.name}`]]);
  });

  test('an amount that one side edited and the other removed is a conflict', async () => {
    const [first, second] = [await copied(), await copied()];
    await officeEdits(first.log, first.quantity, { value: { decimal: '99' } });
    await change(first.local, first.log, { quantity: [] });
    await world.target.update(HARVEST, second.log.id, { quantity: [] });
    await change(second.local, second.quantity, { value: '99' });
    for (const { local, farm } of [first, second]) {
      const { outbox } = await copy(local, await erased(farm));
      assert.deepEqual(
        outbox.flatMap(({ conflicts }) => conflicts.map(({ field }) => field)),
        ['quantity'],
      );
    }
    await first.farm.outbox.resolve(first.log.id, 'quantity', [first.quantity]);
    assert.equal((await copyAll(first.local, first.farm)).changed, 0);
    assert.deepEqual(await amountsOf(first.log), [`99 ${first.unit}`]);
  });

  const ADDITIONS: Record<string, (log: any, quantity: any) => Promise<unknown>> = {
    'a note': (log) => world.target.update(HARVEST, log.id, note('Mould')),
    'a photo of the same name': (log) => world.target.attach(HARVEST, log.id, 'image', 'a.png', pngOf('other')),
    'a corrected amount': (log, quantity) => officeEdits(log, quantity, { value: { decimal: '11' } }),
  };
  for (const [what, addTo] of Object.entries(ADDITIONS)) {
    test(`a deletion asks first if the office has added ${what}, and goes when the user says so`, async () => {
      const { local, farm, log, quantity } = await copied();
      await addTo(log, quantity);
      await farm.log.sync({ filter: { id: log.id } });
      await local.log.remove(log.id);
      const { outbox } = await copy(local, farm);
      assert.match(outbox[0]!.error!.message, /changed on the farm/);
      assert.ok(await onFarm(log));
      await farm.outbox.retry(log.id);
      await sync(farm);
      assert.deepEqual([await onFarm(log), await farm.outbox.list()], [undefined, []]);
    });
  }

  test('an untouched old log is deleted with no question, though farmOS gave it the shape of its field', async () => {
    const { local, farm, log } = await copied();
    const shape = { intrinsic_geometry: 'POLYGON ((1 1, 1 2.5, 2 2, 1 1))', land_type: 'field' };
    const field = await add(local, 'asset', { type: 'land', name: 'Top', ...shape });
    await change(local, log, { location: [field] });
    await copyAll(local, farm);
    await local.log.remove(log.id);
    assert.equal((await copyAll(local, await erased(farm))).deleted, 1);
    assert.equal(await onFarm(log), undefined);
  });

  test('with no connection the plan says so, and the deletion of an old log waits', async () => {
    const { local, log } = await copied();
    const { farm, strike } = await deviceOn(world.target);
    await local.log.remove(log.id);
    strike('subrequests|filter', loseRequest);
    assert.deepEqual(await copyAll(local, farm), { ...NOTHING_TO_DO, unchecked: true });
    assert.equal((await copyAll(local, farm)).deleted, 1);
  });

  for (const [when, forget] of Object.entries(FORGETTING)) {
    test(`${when}, a copy brings nothing back, adds no owner and has no false conflict`, async () => {
      const first = await copied({ lot_number: '1', flag: ['review'] });
      const gone = await measured(first.local, { name: 'Gone' }, { value: '4', unit: first.unit });
      await copyAll(first.local, first.farm);
      const { owner } = await onFarm(first.log);
      await world.target.remove(HARVEST, gone.id);
      await world.target.update(HARVEST, first.log.id, { lot_number: 'office', flag: [] });
      const [local, farm] = await forget([first.local, first.farm], world.target);
      await change(local, first.log, { name: 'Red kale', image: [] });
      await change(local, first.quantity, { value: '12' });
      const plan = await copyAll(local, farm);
      assert.deepEqual(plan.missing, [{ id: gone.id, type: HARVEST, name: 'Gone', lacks: 'record' }]);
      const theirs = await onFarm(first.log);
      assert.deepEqual(
        [theirs.name, theirs.lot_number, theirs.flag, theirs.image, idsOf(theirs.owner), await onFarm(gone)],
        ['Red kale', 'office', [], [], idsOf(owner), undefined],
      );
      assert.deepEqual(await amountsOf(first.log), [`12 ${first.unit}`]);
    });
  }

  test('a deletion that had not been copied comes along in the backup', async () => {
    const [{ local, log }, phone] = [await copied(), await localFarm()];
    await local.log.remove(log.id);
    await phone.restore(await local.backup());
    assert.equal((await copyAll(phone, await account(world.target))).deleted, 1);
    assert.equal(await onFarm(log), undefined);
  });

  test('a log that was deleted on both sides, and is restored here, goes again only when asked', async () => {
    const { local, farm, log, unit } = await copied();
    const backup = await local.backup();
    await world.target.remove(HARVEST, log.id);
    await local.log.remove(log.id);
    await copyAll(local, farm);
    await local.restore(backup);
    assert.deepEqual([idsOf((await copyAll(local, farm)).missing), await onFarm(log)], [[log.id], undefined]);
    await copyAll(local, farm, [log.id]);
    assert.deepEqual(await amountsOf(log), [`10 ${unit}`]);
  });

  test('from a backup that is older than the copy, the office’s edits stay and the phone’s own are asked about', async () => {
    const [local, phone] = [await localFarm(), await localFarm()];
    const log = await measured(local, { name: 'Kale', lot_number: '1' }, { value: '3', unit: unique('kg') });
    await phone.restore(await local.backup());
    await copyAll(local, await account(world.target));
    await world.target.update(HARVEST, log.id, { lot_number: 'office' });
    await change(phone, log, { name: 'Red kale' });
    const { outbox } = await copy(phone, await account(world.target, 'worker'));
    const { lot_number, owner } = await onFarm(log);
    assert.deepEqual(
      [outbox.flatMap(({ conflicts }) => conflicts.map(({ field }) => field)), lot_number, owner.length],
      [['name'], 'office', 1],
    );
  });

  test('a discarded edit or record is offered again, but a conflict that went to the office is not', async () => {
    const { local, farm, log, unit } = await copied();
    await change(local, log, { name: 'Red kale' });
    const fresh = await measured(local, {}, { value: '1', unit });
    await local.copyTo(farm);
    for (const { id } of [log, fresh]) await farm.outbox.discard(id);
    const { added, changed } = await copyAll(local, farm);
    assert.deepEqual([added.length, changed, (await onFarm(log)).name], [2, 1, 'Red kale']);
    assert.deepEqual(await amountsOf(fresh), [`1 ${unit}`]);

    await world.target.update(HARVEST, log.id, { name: 'Office kale' });
    await change(local, log, { name: 'Blue kale' });
    await copy(local, farm);
    await farm.outbox.resolve(log.id, 'name', 'Office kale');
    assert.deepEqual(await copyAll(local, farm), NOTHING_TO_DO);
  });

  test('a missing log is put back with its amounts and its photo, from the plan or from the outbox', async () => {
    const [first, second] = [await copied(), await copied()];
    for (const { log, farm } of [first, second]) {
      await world.target.remove(HARVEST, log.id);
      await erased(farm);
    }
    await copyAll(first.local, first.farm, [first.log.id]);
    await change(second.local, second.log, { name: 'Red kale' });
    assert.equal((await copy(second.local, second.farm)).outbox[0]!.error!.code, 'deleted-on-server');
    await second.farm.outbox.retry(second.log.id);
    await sync(second.farm);
    for (const { local, farm, log, unit } of [first, second]) {
      assert.deepEqual([await amountsOf(log), (await onFarm(log)).image.length], [[`10 ${unit}`], 1]);
      assert.deepEqual(await local.planCopy(farm), NOTHING_TO_DO);
    }
  });

  test('the marks that release 0.2.0 left with the account move to the farm with no server', async () => {
    const { url, clientId } = world.target;
    const [local, storagePrefix, kg] = [await localFarm(), crypto.randomUUID(), unique('kg')];
    const farm = await signedIn(url, { clientId, storagePrefix }, 'manager');
    const timestamp = '2024-05-01T12:00:00+00:00';
    const log = await measured(local, { name: 'Kale', timestamp }, { value: '3', unit: kg });
    const gone = await add(local, 'log', { type: 'harvest', name: 'Gone', timestamp });
    const [[{ id: unit }], [quantity]]: any[] = [await local.term.load(), log.relationships.quantity];
    const common = { timestamp, status: 'done', is_movement: false, is_group_assignment: false };
    const owner = [{ type: 'user--user', id: farm.auth.user!.id }];
    const amount = { value: { numerator: 3, denominator: 1, decimal: '3' }, units: { type: UNIT, id: unit } };
    // As that release wrote them. These literals must never change.
    const released = {
      [`copied:${unit}`]: { type: UNIT, fields: { name: kg }, edited: { name: 0 } },
      [`copied:${quantity.id}`]: { type: QUANTITY, fields: amount, edited: { value: 0, units: 0 } },
      [`copied:${log.id}`]: {
        type: HARVEST,
        fields: { ...common, name: 'Kale', quantity: [quantity], owner },
        edited: {},
      },
      [`copied:${gone.id}`]: { type: HARVEST, fields: { ...common, name: 'Gone', owner }, edited: {} },
      [`copied:${crypto.randomUUID()}`]: { type: HARVEST, fields: { name: 'Of another farm' }, edited: {} },
    };
    const db = await new Dexie(`${storagePrefix} ${url} ${owner[0]!.id}`, { indexedDB, IDBKeyRange }).open();
    await db.table('state').bulkPut(Object.values(released), Object.keys(released));
    const joined = await world.target.create(UNIT, { name: kg });
    await world.target.create(QUANTITY, { id: quantity.id, value: { decimal: '3' }, units: joined });
    await world.target.create(HARVEST, { id: log.id, ...common, name: 'Kale', quantity: [quantity] });

    const missing = [{ id: gone.id, type: HARVEST, name: 'Gone', lacks: 'record' }];
    assert.deepEqual(await local.planCopy(farm), { ...NOTHING_TO_DO, missing });
    assert.equal((await db.table('state').get(Object.keys(released).at(-1)!)).fields.name, 'Of another farm');
    db.close();
    await change(local, quantity, { value: '4' });
    assert.deepEqual(await copyAll(local, await erased(farm)), { ...NOTHING_TO_DO, changed: 1, missing });
    assert.deepEqual(await amountsOf(log), [`4 ${kg}`]);
  });
});

test('old logs and edits that the farm lost in a restore are listed, and go again when asked', async (t) => {
  const server = await standIn(t);
  const local = await localFarm();
  const kept = await measured(local, { name: 'Kale', timestamp: daysAgo(400) }, { value: '1', unit: 'kg' });
  await copyAll(local, await signedIn(server.url));
  server.backUp();
  const lost = await measured(local, { name: 'Leek', timestamp: daysAgo(400) }, { value: '2', unit: 'crate' });
  for (const value of ['5', '6']) {
    await change(local, kept.relationships.quantity[0], { value });
    await copyAll(local, await signedIn(server.url));
  }
  server.restore();
  const farm = await signedIn(server.url);
  const { missing = [] } = await copyAll(local, farm);
  assert.deepEqual(
    missing.map(({ name, lacks }) => `${name}: ${lacks}`),
    ['Kale: edit', 'Leek: record'],
  );
  await copyAll(local, farm, [kept.id, lost.id]);
  assert.deepEqual(await local.planCopy(farm), NOTHING_TO_DO);
  assert.deepEqual(await farm.log.totals({ by: 'year' }), await local.log.totals({ by: 'year' }));
});
