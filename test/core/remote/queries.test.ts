import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { namesOf, onEachServer, onEachStandIn, signedIn, standIn, unique } from '../support.js';

onEachServer('Queries', (world) => {
  const NAMES = ['Peas & Beans', '50%', '50 kg', 'F', 'a_b', 'a+b=c?#', '{{a.b@c}}', '[x]'];
  let bed: any;
  const ours = (filter: object = {}) => ({ 'asset.id': bed.id, ...filter });
  const found = async (filter: object, more = {}) =>
    namesOf((await world.farm.log.fetch({ filter: ours(filter), sort: { timestamp: 'ASC' }, ...more })).data);

  before(async () => {
    const { farm } = world;
    bed = farm.asset.create({ type: 'land', name: unique('Bed'), land_type: 'bed' });
    const weight = farm.quantity.create({ value: 3, label: 'Weight' });
    const logs = NAMES.map((name, at) =>
      farm.log.create({
        type: at % 2 ? 'harvest' : 'observation',
        name,
        timestamp: 1714564800 + at * 60,
        asset: [bed],
        status: at < 6 ? 'done' : 'pending',
        flag: [['priority', 'review'], ['review']][at],
        is_movement: at === 1,
        ...(at === 1 && { lot_number: 'L1', quantity: [weight], notes: 'Sweet' }),
      }),
    );
    await farm.log.send([...logs, bed, weight]);
  });

  test('values stay values', async () => {
    for (const name of NAMES) assert.deepEqual(await found({ name }), [name]);
    assert.deepEqual(await found({ name: { $endsWith: '%' } }), ['50%']);
    assert.deepEqual(await found({ name: { $contains: '_' } }), ['a_b']);
  });

  test('null, false and dates mean what they say', async () => {
    assert.deepEqual(await found({ notes: { $ne: null } }), ['50%']);
    assert.equal((await found({ notes: null })).length, 7);
    assert.equal((await found({ is_movement: false })).length, 7);
    assert.deepEqual(
      await found({ timestamp: { $between: [new Date(1714564860_000), '2024-05-01T08:02:00-04:00'] } }),
      ['50%', '50 kg'],
    );
  });

  test('lists are alternatives, and groups nest', async () => {
    assert.deepEqual(await found({ name: ['F', '50%'] }), ['50%', 'F']);
    assert.deepEqual(await found({ name: [] }), []);
    assert.deepEqual(
      await found({
        $or: [{ type: 'harvest', status: 'pending' }, { $and: [{ flag: 'priority' }, { flag: 'review' }] }],
      }),
      ['Peas & Beans', '[x]'],
    );
  });

  test('a field that only some bundles have is empty in the others', async () => {
    const { data, rejected } = await world.farm.log.fetch({ filter: ours({ lot_number: 'L1' }) });
    assert.deepEqual([namesOf(data), rejected], [['50%'], []]);
    assert.equal((await found({ lot_number: null })).length, 7);
  });

  test('bundles merge in sort order, and the limit is a total', async () => {
    assert.deepEqual(await found({}, { sort: { status: 'DESC', timestamp: 'DESC' }, limit: 3 }), [
      '[x]',
      '{{a.b@c}}',
      'a+b=c?#',
    ]);
    assert.deepEqual(await found({}, { fields: ['name'], limit: 4 }), NAMES.slice(0, 4));
    assert.equal((await found({}, { sort: undefined, limit: 5 })).length, 5);
    assert.deepEqual(await found({}, { limit: 0 }), []);
  });

  test('includes come along once, and sparse fields leave the rest out', async () => {
    const { data, included } = await world.farm.log.fetch({
      filter: ours({ type: 'harvest' }),
      include: ['asset', 'quantity'],
      fields: ['name'],
    });
    assert.deepEqual(included.map(({ type }) => type).sort(), ['asset--land', 'quantity--standard']);
    assert.deepEqual(Object.keys(data[0].attributes), ['name']);
  });

  test('a filter on a computed field works, though the server has none', async () => {
    const { farm } = world;
    const [field, cart] = [
      farm.asset.create({ type: 'land', name: 'Field', land_type: 'field', is_location: true }),
      farm.asset.create({ type: 'equipment', name: 'Cart' }),
    ];
    await farm.log.send([
      field,
      cart,
      farm.log.create({ type: 'activity', timestamp: 1714564800, is_movement: true, asset: [cart], location: [field] }),
    ]);
    assert.deepEqual(
      namesOf((await farm.asset.fetch({ filter: { type: 'equipment', 'location.id': field.id } })).data),
      ['Cart'],
    );
  });

  test('archiving is the same on every version', async () => {
    const { farm } = world;
    const tool = await farm.asset.send(farm.asset.create({ type: 'equipment', name: unique('Hoe') }));
    const count = async (filter: object) =>
      (await farm.asset.fetch({ filter: { type: 'equipment', id: tool.id, ...filter } })).data.length;
    assert.deepEqual([await count({ archived: false }), await count({ status: 'archived' })], [1, 0]);
    const archived = await farm.asset.send(farm.asset.update(tool, { archived: true }));
    assert.deepEqual([archived.attributes.archived, archived.attributes.status], [true, 'archived']);
    assert.deepEqual([await count({ archived: true }), await count({ status: 'active' })], [1, 0]);
    assert.equal((await farm.asset.send(farm.asset.update(archived, { status: 'active' }))).attributes.archived, false);
  });

  test('a bad filter is refused with its cause', async () => {
    const fetch = (filter: any) => world.farm.log.fetch({ filter });
    await assert.rejects(fetch({ name: { $regex: 'a' } }), { code: 'invalid', message: /\$regex/ });
    await assert.rejects(fetch({ timestamp: { $gt: 'last week' } }), { code: 'invalid', message: /last week/ });
    await assert.rejects(fetch({ name: undefined, 'a&b': 1 }), { code: 'invalid', message: /a&b/ });
    await assert.rejects(fetch({ colour: 'red' }), { code: 'refused', message: /colour/ });
    await assert.rejects(fetch({ type: 'nonsense' }), { code: 'not-found' });
    const nested = (depth: number): object => (depth ? { $and: [nested(depth - 1)] } : ours());
    assert.equal((await fetch(nested(32))).data.length, 8);
    await assert.rejects(fetch(nested(33)), { code: 'limit', message: /32 levels/ });
  });
});

onEachStandIn('Paging', (world) => {
  const fill = (type: string, count: number) =>
    Array.from({ length: count }, (_, at) =>
      world.server.create(type, { name: `${type} ${at}`, timestamp: 1714564800 }),
    );

  test('fetch gives 50 unless told otherwise, and goes past pages that are empty', async () => {
    for (const { id } of fill('log--harvest', 170).slice(45, 105)) world.server.hide(id);
    assert.equal((await world.farm.log.fetch()).data.length, 50);
    const { data } = await world.farm.log.fetch({ limit: Infinity, sort: { timestamp: 'DESC' } });
    assert.equal(new Set(namesOf(data)).size, 110);
  });

  test('iterate asks for a page only when it is needed', async () => {
    fill('log--harvest', 120);
    const asked: number[] = [];
    for await (const log of world.farm.log.iterate({ filter: { type: 'harvest' } }))
      asked.push(log && world.server.requests().length);
    assert.deepEqual([asked.length, asked[49], asked[50], asked[100]], [120, 1, 2, 3]);
  });

  test('pages gives whole pages, up to the limit', async () => {
    fill('log--harvest', 120);
    const sizes = [];
    for await (const { data, links } of world.farm.log.pages({ filter: { type: 'harvest' }, limit: 70 }))
      sizes.push([data.length, Boolean(links.next)]);
    assert.deepEqual(sizes, [
      [50, true],
      [20, true],
    ]);
  });

  test('a bundle that fails is in rejected, and if all fail the call rejects', async () => {
    fill('log--input', 2);
    world.server.fault({ do: 'status', path: '/api/log/harvest' });
    const { data, rejected, fulfilled } = await world.farm.log.fetch();
    assert.deepEqual(
      [data.length, rejected.map(({ type }) => type), fulfilled.includes('log--harvest')],
      [2, ['log--harvest'], false],
    );
    world.server.fault({ do: 'status', path: '/api/log', times: Infinity });
    await assert.rejects(world.farm.log.fetch(), { code: 'server-error' });
    await assert.rejects(world.farm.log.iterate().next(), { code: 'server-error' });
  });
});

test('paging works in a subdirectory, behind a proxy that spoils the links', async (t) => {
  const server = await standIn(t, { basePath: '/farm', wrongLinks: true });
  server.populate({ assets: 400 });
  const { data } = await (await signedIn(server.url)).asset.fetch({ limit: Infinity });
  assert.equal(data.length, server.records('asset').length);
});
