import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { idsOf, onEachServer, unique } from '../support.js';

const NAMES = ['Peas & Beans', 'peas', 'PEAS', '50%', '500', 'F', 'false', '0', 'a_b', 'axb', "O'Neil", 'a\\b', ' pad'];
const TIMES = [0, 1, 2, 3].map((day) => 1714564800 + day * 86_400);
const FLAGS = ['priority', 'review', 'monitor'];

const tests = <T>(value: fc.Arbitrary<T>, ...more: fc.Arbitrary<unknown>[]) => {
  const orNull = fc.option(value, { freq: 6 });
  const list = fc.array(orNull, { maxLength: 3 });
  const one = (key: string, given: fc.Arbitrary<unknown>) => fc.record({ [key]: given }, { noNullPrototype: true });
  return fc.oneof(orNull, list, one('$ne', orNull), one('$in', list), one('$nin', list), ...more);
};
const by = (keys: string[], value: fc.Arbitrary<unknown>) =>
  fc.tuple(fc.constantFrom(...keys), value).map(([key, it]) => ({ [key]: it }));

function filters(assetIds: string[]) {
  const piece = by(
    ['$contains', '$startsWith', '$endsWith'],
    fc.constantFrom('pea', '%', '_', '0', 'S', '\\', '&', "'"),
  );
  const text = tests(fc.constantFrom(...NAMES), piece);
  const time = fc
    .tuple(fc.constantFrom(...TIMES), fc.nat(2))
    .map(([seconds, form]) => [seconds, new Date(seconds * 1000), new Date(seconds * 1000).toISOString()][form]);
  const condition = fc.oneof(
    by(['name', 'lot_number', 'notes', 'asset.name'], text),
    by(['timestamp'], tests(time, by(['$gt', '$gte', '$lt', '$lte'], time), by(['$between'], fc.tuple(time, time)))),
    by(['status'], tests(fc.constantFrom('done', 'pending', 'Done'))),
    by(['flag'], tests(fc.constantFrom(...FLAGS))),
    by(['is_movement', 'asset.archived'], tests(fc.boolean())),
    by(['asset.id', 'asset'], tests(fc.constantFrom(...assetIds))),
    by(['type'], fc.subarray(['harvest', 'log--observation'])),
  );
  return fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 2 },
      condition,
      fc.tuple(condition, condition).map(([a, b]) => ({ ...a, ...b })),
      by(['$and', '$or'], fc.array(tie('filter'), { maxLength: 3 })),
    ),
  })).filter;
}

onEachServer('A filter', (world) => {
  test('means the same on the server and on the device', async () => {
    const { farm } = world;
    const assets = ['peas', 'F', '50%'].map((name, at) =>
      farm.asset.create({ type: 'equipment', name, archived: at === 1 }),
    );
    const category = farm.term.create({ type: 'log_category', name: unique('Filters') });
    const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
    const name = fc.constantFrom(...NAMES.map((it) => it.trim()));
    const props = fc.record({
      name,
      notes: maybe(name),
      timestamp: fc.constantFrom(...TIMES),
      status: fc.constantFrom('done', 'pending'),
      flag: fc.subarray(FLAGS),
      asset: fc.subarray(assets),
      is_movement: maybe(fc.boolean()),
      lot_number: maybe(name),
    });
    const logs = fc.sample(props, { seed: 1, numRuns: 24 }).map(({ lot_number, ...rest }, at) =>
      farm.log.create({
        ...rest,
        category: [category],
        ...(at % 2 ? { type: 'harvest', lot_number } : { type: 'observation' }),
      }),
    );
    await farm.log.send([...assets, category, ...logs]);
    const ours = { type: ['harvest', 'observation'], 'category.id': category.id };
    await farm.asset.sync({ filter: { id: idsOf(assets) } });
    await farm.log.sync({ filter: ours });

    const sizes = new Set<number>();
    await fc.assert(
      fc.asyncProperty(filters(idsOf(assets)), async (given) => {
        const filter = { $and: [ours, given] };
        const { data, rejected } = await farm.log.fetch({ filter, fields: ['name'] });
        assert.deepEqual(rejected, []);
        assert.deepEqual(idsOf(await farm.log.load({ filter })).sort(), idsOf(data).sort());
        sizes.add(data.length);
      }),
      { seed: 1, numRuns: 250, includeErrorInReport: true },
    );
    assert.ok(sizes.size > 15, 'The filters match all sorts of shares of the logs.');
  });
});
