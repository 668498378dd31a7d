import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { BundleSchema } from '../../../core/index.js';
import { idsOf, onEachStandIn, signedIn, sync } from '../support.js';

const COST = { kind: 'decimal', title: 'Cost' } as const;

/** What a form goes by, apart from the wording. */
const shapeOf = ({ fields }: BundleSchema) =>
  Object.fromEntries(
    Object.values(fields)
      .filter(({ bookkeeping, undescribed }) => !bookkeeping && !undescribed)
      .map(({ name, kind, multiple, required, computed, targets, options }) => [
        name,
        [kind, multiple, required, computed, targets, options?.map(({ value }) => value).sort()],
      ]),
  );

onEachStandIn('A type with a custom decimal field', (world) => {
  const newDevice = async () => {
    const farm = await signedIn(world.server.url);
    await sync(farm);
    return farm;
  };

  for (const types of [['log--input', 'asset--land', 'asset--animal', 'quantity--standard'], 'every'] as const) {
    test(`keeps farmOS's own fields on a new device, with ${types === 'every' ? 'no' : 'some'} whole schemas left`, async () => {
      const all = ['log', 'asset', 'quantity'].flatMap((entity) => world.farm.schema.list(entity));
      const broken = all.filter(({ type }) => types === 'every' || types.includes(type as never));
      for (const { type } of broken) world.server.addField(type, 'field_cost', COST);
      world.server.create('asset--land', { name: 'Bed', land_type: 'bed' });
      const farm = await newDevice();
      for (const whole of broken) {
        const pieced = farm.schema.get(whole.type)!;
        assert.deepEqual([pieced.incomplete, shapeOf(pieced)], [true, shapeOf(whole)], whole.type);
      }
    });
  }

  test('names that field once a record shows it, and an edit leaves its value alone', async () => {
    const { server } = world;
    server.addField('log--input', 'field_cost', COST);
    const farm = await newDevice();
    await farm.save(farm.log.create({ type: 'input', name: 'Lime', method: 'Broadcast' }));
    await sync(farm);
    const { label, undescribed } = farm.schema.get('log--input')!.fields.field_cost;
    assert.deepEqual([label, undescribed], ['Cost', true]);
    const { id } = server.records('log--input')[0];
    server.update(id, { field_cost: 12.5 });
    await sync(farm);
    await farm.save(farm.log.update((await farm.log.get(id))!, { name: 'More lime' }));
    await sync(farm);
    const [{ name, method, field_cost }] = server.records('log--input');
    assert.deepEqual([name, method, field_cost], ['More lime', 'Broadcast', '12.50']);
    for (const filter of [{ field_cost: 12.5 }, { field_cost: { $gt: 9 } }])
      assert.deepEqual(
        [idsOf((await farm.log.fetch({ filter })).data), idsOf(await farm.log.load({ filter }))],
        [[id], [id]],
      );
  });

  test('keeps the custom fields that the device knew, and is then asked for only daily', async (t) => {
    const { server, farm } = world;
    server.addField('log--input', 'field_crew', { kind: 'integer', title: 'Hands' });
    await sync(farm);
    await farm.schema.fetch();
    server.addField('log--input', 'field_cost', COST);
    for (let times = 0; times < 2; times++) await farm.schema.fetch();
    const { label, kind } = farm.schema.get('log--input')!.fields.field_crew;
    assert.deepEqual([label, kind], ['Hands', 'integer']);
    t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 1_200_000 });
    server.clearRequests();
    await sync(farm);
    assert.ok(server.requests().every(({ body }) => !body.includes('/schema')));
  });
});

onEachStandIn('A custom date-and-time field', (world) => {
  const DUE = '2050-05-01T12:30:00+00:00';
  async function addFields() {
    world.server.addField('log--medical', 'field_due', { kind: 'date-and-time', title: 'Due' });
    world.server.addField('log--medical', 'field_day', { kind: 'date', title: 'Day' });
    await world.farm.schema.fetch();
  }
  const kindsOn = ({ schema }: any) =>
    ['field_due', 'field_day'].map((name) => schema.get('log--medical').fields[name].kind);

  test('is told from a date, with or without a record to go by', async () => {
    await addFields();
    assert.deepEqual([kindsOn(world.farm), world.server.records('log')], [['datetime', 'date'], []]);
    await world.farm.log.send(world.farm.log.create({ type: 'medical', field_due: DUE, field_day: '2024-05-01' }));
    const viewer = await signedIn(world.server.url, {}, 'viewer');
    await viewer.schema.fetch();
    assert.deepEqual(kindsOn(viewer), ['datetime', 'date']);
  });

  test('is saved, read in UTC, edited without a conflict, and filtered on', async () => {
    const { farm } = world;
    await addFields();
    const log = farm.log.create({ type: 'medical', field_due: new Date(DUE) });
    assert.deepEqual(farm.log.validate(log), []);
    const saved = await farm.save(log);
    await sync(farm);
    assert.equal((await farm.log.get(log.id))!.attributes.field_due, DUE);
    await farm.save(farm.log.update(saved, { field_due: '2050-05-01T13:30:00Z' }));
    await sync(farm);
    assert.deepEqual(await farm.outbox.list(), []);
    for (const [$gt, expected] of [
      ['2050-05-01T13:00:00Z', [log.id]],
      ['2050-05-01T14:00:00Z', []],
    ]) {
      const filter = { type: 'medical', field_due: { $gt } };
      assert.deepEqual(
        [idsOf((await farm.log.fetch({ filter })).data), idsOf(await farm.log.load({ filter }))],
        [expected, expected],
      );
    }
  });
});
