import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { periodKey } from '../../core/model/periods.js';
import { daysAgo, onEachServer, onEachStandIn, signedIn, sync, unique, unit } from './support.js';

const bundles = [
  ...['asset--plant', 'asset--animal', 'asset--land', 'log--harvest', 'log--observation', 'log--input'],
  ...['quantity--standard', 'quantity--material'],
  ...['unit', 'plant_type', 'animal_type', 'material_type'].map((name) => `taxonomy_term--${name}`),
];
const seconds = (time: Date) => Math.floor(+time / 1000);

onEachServer(
  'Totals',
  (world) => {
    test('count older logs, unsent ones and later corrections, but no plans', async () => {
      const { target } = world;
      const farm = await signedIn(target.url, {}, 'manager');
      const bed = await target.create('asset--land', { name: unique('Bed'), land_type: 'bed' });
      const units = await target.create('taxonomy_term--unit', { name: unique('kg') });
      const harvest = async (days: number, decimal: string, status = 'done') => {
        const quantity = [await target.create('quantity--standard', { value: { decimal }, units, measure: 'weight' })];
        return target.create('log--harvest', { asset: [bed], quantity, status, timestamp: seconds(daysAgo(days)) });
      };
      const old = await harvest(400, '0.1');
      await harvest(3, '0.2');
      await harvest(2, '100', 'pending');
      const query = { filter: { type: 'harvest', asset: bed.id }, by: 'asset' } as const;
      const row = { key: bed.id, label: bed.name, measure: 'weight', unit: units.name, shared: false };
      assert.deepEqual(await farm.log.totals(query), {
        rows: [{ ...row, count: 2, sum: 0.3, min: 0.1, max: 0.2, mean: 0.15, last: 0.2 }],
        complete: true,
      });
      const weight = farm.quantity.create({ value: 4, units });
      await farm.save([weight, farm.log.create({ type: 'harvest', asset: [bed], quantity: [weight] })]);
      const sum = async (more = {}) => (await farm.log.totals({ ...query, ...more })).rows.map(({ sum }) => sum);
      assert.deepEqual(await sum({ deviceOnly: true }), [4.3]);
      await harvest(500, '20');
      await target.update(old.type, old.id, { status: 'pending' });
      assert.deepEqual(await sum(), [24.2]);
    });
  },
  [{ version: 3 }],
);

onEachStandIn(
  'Totals',
  (world) => {
    const term = (vocabulary: string, name: string) =>
      world.server.records(`taxonomy_term--${vocabulary}`).find((it) => it.name === name) ??
      world.server.create(`taxonomy_term--${vocabulary}`, { name });
    const amount = (value: unknown, units: string, more = {}) =>
      world.server.create('quantity--standard', { value, units: term('unit', units), ...more });
    const log = (bundle: string, quantity: object[], more = {}) =>
      world.server.create(`log--${bundle}`, { status: 'done', timestamp: daysAgo(1), quantity, ...more });
    const rows = async (options: object, ...names: string[]) =>
      (await world.farm.log.totals(options)).rows.map((row: any) => names.map((name) => row[name]));

    test('count a log with several assets once, and say that the rows by asset share it', async () => {
      const plant = (name: string, crop: string) =>
        world.server.create('asset--plant', { name, plant_type: term('plant_type', crop) });
      const [early, late, leeks] = [plant('Kale 2', 'Kale'), plant('Kale 10', 'Kale'), plant('Leeks', 'Leek')];
      log('harvest', [amount(10, 'kg')], { asset: [early, late] });
      log('harvest', [amount(3, 'kg')], { asset: [leeks] });
      log('harvest', [amount(1, 'kg')]);
      assert.deepEqual(await rows({}, 'sum', 'count'), [[14, 3]]);
      assert.deepEqual(await rows({ by: 'asset' }, 'label', 'sum', 'shared'), [
        ['', 1, false],
        ['Kale 2', 10, true],
        ['Kale 10', 10, true],
        ['Leeks', 3, false],
      ]);
      assert.deepEqual((await rows({ by: 'crop' }, 'label', 'sum', 'shared'))[1], ['Kale', 10, false]);
    });

    test('never mix units, and convert only those that have one size', async () => {
      const given = { kg: 1, Pounds: 10, g: 500, tons: 2, crates: 3, 'lbs/acre': 1, '°F': 50 };
      log(
        'harvest',
        Object.entries(given).map(([units, value]) => amount(value, units)),
      );
      assert.equal((await rows({})).length, 7);
      const inUnit = async (unit: string) => Object.fromEntries(await rows({ unit }, 'unit', 'sum'));
      assert.deepEqual(await inUnit('kg'), { kg: 6.0359237, tons: 2, crates: 3, 'lbs/acre': 1, '°F': 50 });
      assert.deepEqual([(await inUnit('°C'))['°C'], (await inUnit('kg/ha'))['kg/ha'].toFixed(5)], [10, '1.12085']);
    });

    test('add thirds exactly, join a value without a measure to its like, and pass over one without a number', async () => {
      const third = { numerator: 1, denominator: 3 };
      log('harvest', [amount(third, 'kg'), amount(third, 'kg', { measure: 'weight' }), amount(third, 'kg')]);
      log('harvest', [amount(null, 'kg')]);
      assert.deepEqual(await rows({}, 'measure', 'sum', 'count'), [['weight', 1, 3]]);
    });

    test('go by periods, labels, materials and places', async () => {
      const field = world.server.create('asset--land', { name: 'North', land_type: 'field' });
      for (const [day, high] of [
        [28, 9],
        [29, 7],
      ]) {
        const quantities = [amount(high, '°C', { label: 'High' }), amount(-1, '°C', { label: 'Low' })];
        log('observation', quantities, { timestamp: new Date(2025, 11, day, 23, 30) });
      }
      const urea = () =>
        world.server.create('quantity--material', { value: 5, material_type: term('material_type', 'Urea') });
      log('input', [urea()], { location: [field] });
      log('input', [urea()], { asset: [field], location: [field] });
      const filter = { type: 'observation' };
      assert.deepEqual(await rows({ filter, by: 'label' }, 'key', 'mean', 'last'), [
        ['High', 8, 7],
        ['Low', -1, -1],
      ]);
      assert.deepEqual(await rows({ filter, by: 'week', eachLabel: true }, 'key', 'start', 'quantityLabel', 'max'), [
        ['2025-W52', '2025-12-22', 'High', 9],
        ['2025-W52', '2025-12-22', 'Low', -1],
        ['2026-W01', '2025-12-29', 'High', 7],
        ['2026-W01', '2025-12-29', 'Low', -1],
      ]);
      assert.deepEqual(
        await rows(
          { filter: { type: 'input' }, by: 'location', eachLabel: true },
          'label',
          'quantityLabel',
          'sum',
          'shared',
        ),
        [['North', 'Urea', 10, false]],
      );
    });

    test('take no harvest, stock or weight of several animals for an animal’s own', async () => {
      const animal = (name: string) =>
        world.server.create('asset--animal', { name, animal_type: term('animal_type', 'Sheep') });
      const [ewe, ram] = [animal('Ewe'), animal('Ram')];
      const weight = (value: number, more = {}) => [amount(value, 'kg', { measure: 'weight', ...more })];
      log('observation', weight(60), { asset: [ewe] });
      log('harvest', weight(3), { asset: [ewe] });
      log('observation', weight(150), { asset: [ewe, ram] });
      log('observation', weight(25, { inventory_asset: ram, inventory_adjustment: 'reset' }), { asset: [ewe] });
      assert.deepEqual(await rows({ filter: { asset: ewe.id }, own: true }, 'count', 'last'), [[1, 60]]);
    });

    test('say offline whether the device holds all that was asked for', async () => {
      const { farm, server } = world;
      const complete = async (filter = {}) => (await farm.log.totals({ filter, deviceOnly: true })).complete;
      log('harvest', [amount(1, 'kg')]);
      const since = (days: number) => ({ type: 'harvest', timestamp: { $gte: daysAgo(days) } });
      assert.equal(await complete(since(30)), false);
      log('harvest', [amount(2, 'kg')], { timestamp: daysAgo(200) });
      log('harvest', [amount(4, 'kg')]);
      await sync(farm);
      assert.deepEqual([await complete(), await complete(since(30))], [false, true]);
      server.fault({ do: 'drop-request', times: Infinity });
      const offline = await farm.log.totals({ filter: since(300) });
      assert.deepEqual([offline.rows[0].sum, offline.complete], [5, false]);
      server.clearFaults();
      assert.equal((await farm.log.totals({ filter: since(300) })).rows[0].sum, 7);
      assert.deepEqual([await complete(since(250)), await complete(since(400))], [true, false]);
      server.clearRequests();
      await farm.log.totals({ filter: since(250) });
      assert.equal(server.requests().length, 1);
    });

    test('are the same whichever index finds the logs, among thousands', async () => {
      const { farm } = world;
      const start = +new Date(2030, 0, 1);
      const records = Array.from({ length: 1100 }, (_, at) => {
        const quantity = at % 100 ? [] : [farm.quantity.create({ value: 1 })];
        return [
          ...quantity,
          farm.log.create({ type: at < 300 ? 'harvest' : 'input', timestamp: new Date(start + at * 1000), quantity }),
        ];
      });
      await farm.save(records.flat());
      const between = (first: number, last: number) => ({
        $between: [new Date(start + first * 1000), new Date(start + last * 1000)],
      });
      const counts = [];
      for (const filter of [
        {},
        { type: 'harvest' },
        { type: 'input', timestamp: between(300, 1000) },
        { timestamp: between(101, 199) },
      ])
        counts.push((await rows({ filter, deviceOnly: true }, 'count')).flat());
      assert.deepEqual(counts, [[11], [3], [8], []]);
    });

    test('leave out a log that waits to be deleted, and refuse what they cannot go by', async () => {
      const { farm } = world;
      const weight = farm.quantity.create({ value: 4 });
      const saved = farm.log.create({ type: 'harvest', quantity: [weight] });
      await farm.save([weight, saved], { subrequest: { units: unit('kg') } });
      assert.deepEqual(await rows({}, 'sum', 'unit'), [[4, 'kg']]);
      await farm.log.remove(saved.id);
      assert.deepEqual(await rows({ deviceOnly: true }), []);
      await assert.rejects(farm.log.totals({ by: 'moon' as any }), { code: 'invalid', message: /asset, crop/ });
    });
  },
  { bundles },
);

test('a week belongs to the year that has its Thursday', () => {
  const weeks = [
    [2021, 0, 3],
    [2021, 0, 4],
    [2024, 11, 30],
    [2026, 11, 31],
  ];
  assert.deepEqual(
    weeks.map(([year, month, day]) => periodKey('week', new Date(year, month, day))),
    ['2020-W53', '2021-W01', '2025-W01', '2026-W53'],
  );
});
