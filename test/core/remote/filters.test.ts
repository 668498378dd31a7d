import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { idsOf, namesOf, onEachServer, unique } from '../support.js';

const NAMES = ['Peas & Beans', 'peas', 'PEAS', '50%', '500', 'F', 'false', '0', 'a_b', 'axb', "O'Neil", 'a\\b', ' pad'];
NAMES.push('Möhre', 'MÖHRE', 'Mohre', '🐛', '🐝', 'Морковь', 'морковь', 'Zed');
const TIMES = [0, 1, 2, 3].map((day) => 1714564800 + day * 86_400);
/** The years 1900 and 2100. */
const FAR_TIMES = [-2208988800, 4102444800];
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
    fc.constantFrom('pea', '%', '_', '0', 'S', '\\', '&', "'", 'Ö', 'mö', 'КОВЬ', 'МОРКО', '🐝'),
  );
  const ranges = (value: fc.Arbitrary<unknown>) =>
    fc.oneof(by(['$gt', '$gte', '$lt', '$lte'], value), by(['$between'], fc.tuple(value, value)));
  const word = fc.constantFrom(...NAMES);
  const text = tests(word, piece, ranges(word));
  const twoLists = fc
    .tuple(
      fc.constantFrom('$or', '$and'),
      fc.array(fc.array(word, { minLength: 2, maxLength: 5 }), { minLength: 2, maxLength: 2 }),
      fc.constantFrom('$in', '$nin'),
    )
    .map(([join, [a, b], key]) => ({ [join]: [{ name: a }, { name: { [key]: b } }] }));
  const time = fc
    .tuple(fc.constantFrom(...TIMES, ...FAR_TIMES), fc.nat(2))
    .map(([seconds, form]) => [seconds, new Date(seconds * 1000), new Date(seconds * 1000).toISOString()][form]);
  const condition = fc.oneof(
    by(['name', 'lot_number', 'notes', 'asset.name', 'asset.id_tag.id'], text),
    twoLists,
    by(['timestamp'], tests(time, ranges(time))),
    by(['status'], tests(fc.constantFrom('done', 'pending', 'Done', 'döne'), ranges(word))),
    by(['flag'], tests(fc.constantFrom(...FLAGS))),
    by(['is_movement', 'asset.archived'], tests(fc.boolean())),
    by(['asset.id', 'asset'], tests(fc.constantFrom(...assetIds, 'ö'))),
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

onEachServer(
  'A filter',
  (world) => {
    test('means the same on the server and on the device', async () => {
      const { farm } = world;
      const assets = ['peas', 'Möhre', '50%'].map((name, at) =>
        farm.asset.create({ type: 'equipment', name, id_tag: [{ id: name }], archived: at === 1 }),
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
      const logs = fc.sample(props, { seed: 1, numRuns: 32 }).map(({ lot_number, ...rest }, at) =>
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

    test('finds what the databases disagree on, and no more, within a limit', async () => {
      const { farm } = world;
      const category = farm.term.create({ type: 'log_category', name: unique('Words') });
      const logs = ['Mohre', 'Möhre', '🐛', '🐝', 'Zed', 'peas'].map((name) =>
        farm.log.create({ type: 'activity', name, notes: name, category: [category] }),
      );
      await farm.log.send([category, ...logs]);
      const many = Array.from({ length: 80 }, (_, at) => `Möhre ${at}`);
      for (const [filter, expected, limit] of [
        [{ name: 'MÖHRE' }, 'Möhre', 1],
        [{ name: '🐝' }, '🐝', 1],
        [{ name: { $nin: ['Möhre', '🐛'] } }, 'Mohre 🐝 Zed peas'],
        [{ name: { $between: ['N', 'zz'] } }, 'Zed peas'],
        [{ name: { $gt: 'peas', $lt: 'zz' } }, 'Zed'],
        [{ $or: [{ name: ['Zed', 'x'] }, { name: ['peas', 'y'] }] }, 'Zed peas'],
        [{ $or: [{ id: idsOf(logs.slice(0, 2)) }, { id: idsOf(logs.slice(4)) }] }, 'Mohre Möhre Zed peas'],
        [{ notes: [...many, 'PEAS'] }, 'peas'],
        [{ timestamp: { $between: ['1900-01-01', '2100-01-01'] } }, 'Mohre Möhre', 2],
        [{ timestamp: { $gt: '2100-01-01' } }, ''],
        [{ drupal_internal__id: { $gt: 0.5 } }, 'Mohre', 1],
      ] as [object, string, number?][]) {
        const { data } = await farm.log.fetch({
          filter: { type: 'activity', category: category.id, ...filter },
          limit,
        });
        assert.equal(namesOf(data).join(' '), expected, JSON.stringify(filter));
      }
    });
  },
  [
    { version: 3, database: 'sqlite' },
    { version: 4, database: 'postgresql' },
    { version: 3, database: 'mariadb' },
  ],
);
