import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { backoff } from '../../../core/sync/scheduler.js';
import { ServerError } from '../../../core/index.js';
import { daysAgo, idsOf, namesOf, newFarm, onEachStandIn, signedIn, standIn, sync, until } from '../support.js';

const bundles = [
  'asset--animal',
  'asset--land',
  'asset--group',
  'log--activity',
  'log--harvest',
  'quantity--standard',
  'taxonomy_term--unit',
  'taxonomy_term--animal_type',
];

onEachStandIn(
  'Pulling',
  (world) => {
    const log = (props: object = {}) =>
      world.server.create('log--activity', { timestamp: daysAgo(1), status: 'done', ...props });
    const beds = (count: number) =>
      Array.from({ length: count }, (_, at) =>
        world.server.create('asset--land', { name: `Bed ${at}`, land_type: 'bed', is_location: true }),
      );
    const agree = async (entity: 'asset' | 'log') =>
      assert.deepEqual(
        namesOf(await world.farm[entity].load()).sort(),
        world.server
          .records(entity)
          .map(({ name }) => name)
          .sort(),
      );
    const cost = async () => {
      world.server.clearRequests();
      await sync(world.farm);
      return world.server.requests().length;
    };

    test('brings pending and recent logs with their quantities, and older ones on demand', async () => {
      const { farm, server } = world;
      const weight = server.create('quantity--standard', { value: 2 });
      log({ name: 'Recent', notes: 'All of it', quantity: [weight] });
      log({ name: 'Late', timestamp: daysAgo(300), status: 'pending' });
      const old = log({ name: 'Old', timestamp: daysAgo(200) });
      await sync(farm);
      const [recent, ...rest] = await farm.log.load();
      assert.deepEqual(
        [recent.attributes.notes.value, recent.meta.partial, namesOf(rest)],
        ['All of it', undefined, ['Late']],
      );
      assert.equal((await farm.quantity.get(weight.id))?.attributes.value.decimal, '2');
      assert.ok(namesOf(await farm.user.load()).includes('manager'));
      assert.deepEqual(namesOf(await farm.log.sync({ filter: { name: 'old' } })), ['Old']);
      assert.equal(await cost(), 1);
      server.remove(old.id);
      await sync(farm);
      await agree('log');
    });

    test('reports progress, with assets ready before logs', async () => {
      beds(3);
      log();
      const steps = new Set();
      world.farm.status.subscribe(({ progress }) => progress && steps.add(progress.step));
      await sync(world.farm);
      assert.deepEqual([[...steps], world.farm.status.syncing], [['assets', 'logs', 'details'], false]);
    });

    test('resumes where it was cut off', async () => {
      const { farm, server } = world;
      beds(500);
      server.fault({ do: 'drop-request', body: 'page[offset]=490', times: Infinity });
      await farm.sync();
      const had = (await farm.asset.load()).length;
      assert.ok(had > 0 && had < 500);
      server.clearFaults();
      await cost();
      await agree('asset');
      const listings = server
        .requests()
        .flatMap(({ body }) => body.match(/asset\/land\?[^"]*sort=-drupal_internal__id[^"]*/g) ?? []);
      assert.ok(
        listings.length && listings.every((path) => path.includes('%3C')),
        'No listing starts from the top again.',
      );
    });

    test('misses nothing of hundreds of changes in one second', async () => {
      const { farm, server } = world;
      const all = beds(260);
      await sync(farm);
      for (const { id, name } of all) server.update(id, { name: `${name} again` });
      const units = Array.from({ length: 120 }, (_, at) =>
        server.create('taxonomy_term--unit', { name: `Unit ${at}` }),
      );
      await sync(farm);
      await agree('asset');
      server.update(units[3].id, { name: 'Renamed' });
      await sync(farm);
      assert.deepEqual(
        [(await farm.term.load()).length, (await farm.term.get(units[3].id))?.attributes.name],
        [120, 'Renamed'],
      );
      assert.equal(await cost(), 1);
    });

    test('misses nothing that is edited or deleted between two pages', async () => {
      const { farm, server } = world;
      const all = beds(200);
      const secondPage = { action: 'view', path: 'offset]=49' };
      server.betweenParts(() => [199, 198].forEach((at) => server.remove(all[at].id)), secondPage);
      await sync(farm);
      assert.equal(server.records('asset').length, 198);
      assert.equal((await farm.asset.load({ filter: { id: idsOf(all.slice(0, 198)) } })).length, 198);
      for (const { id } of all.slice(1, 190)) server.update(id, { notes: 'Touched' });
      server.betweenParts(
        () => [60, 61].forEach((at) => server.update(all[at].id, { name: `Moved ${at}` })),
        secondPage,
      );
      await sync(farm);
      await sync(farm);
      await agree('asset');
      assert.equal((await farm.asset.load({ filter: { notes: 'Touched' } })).length, 189);
    });

    test('notices deletions among many, also when as many were added', async () => {
      const { farm, server } = world;
      const all = beds(300);
      const term = server.create('taxonomy_term--unit', { name: 'kg' });
      await sync(farm);
      for (const { id } of [all[0], all[150], all[299], term]) server.remove(id);
      server.hide(all[7].id);
      beds(3);
      await sync(farm);
      assert.deepEqual([(await farm.asset.load()).length, await farm.term.load()], [299, []]);
    });

    test('refreshes the location, group and inventory that logs change', async () => {
      const { farm, server } = world;
      const [bed] = beds(1);
      const [flock, ewe] = [
        server.create('asset--group', { name: 'Flock' }),
        server.create('asset--animal', { name: 'Ewe' }),
      ];
      await sync(farm);
      const get = async () => (await farm.asset.get(ewe.id))!;
      log({ timestamp: daysAgo(300), is_group_assignment: true, asset: [ewe], group: [flock] });
      await sync(farm);
      assert.deepEqual(idsOf((await get()).relationships.group), [flock.id]);
      log({ is_movement: true, asset: [flock], location: [bed] });
      const count = server.create('quantity--standard', {
        value: 5,
        inventory_adjustment: 'reset',
        inventory_asset: ewe,
      });
      const counting = log({ quantity: [count] });
      await sync(farm);
      assert.deepEqual(
        [(await get()).relationships.location, (await get()).attributes.inventory[0].value],
        [server.records('asset--animal')[0].location.map(({ type, id }: any) => ({ type, id })), '5'],
      );
      server.update(counting.id, { status: 'pending' });
      await sync(farm);
      assert.deepEqual([(await get()).attributes.inventory[0].value, await cost()], ['0', 1]);
    });

    test('a move that was dated ahead shows when its time has come', async (t) => {
      const { farm, server } = world;
      const [bed] = beds(1);
      const ewe = server.create('asset--animal', { name: 'Ewe' });
      log({ timestamp: daysAgo(-0.01), is_movement: true, asset: [ewe], location: [bed] });
      await sync(farm);
      t.mock.timers.enable({ apis: ['Date'], now: daysAgo(-0.02) });
      await sync(farm);
      assert.deepEqual(idsOf((await farm.asset.get(ewe.id))?.relationships.location), [bed.id]);
    });

    test('after a month an asset shows even the deletion of a log that was never on the device', async (t) => {
      const { farm, server } = world;
      const ewe = server.create('asset--animal', { name: 'Ewe' });
      const move = log({ timestamp: daysAgo(300), is_movement: true, asset: [ewe], location: beds(1) });
      await sync(farm);
      assert.equal(idsOf((await farm.asset.get(ewe.id))?.relationships.location).length, 1);
      server.remove(move.id);
      t.mock.timers.enable({ apis: ['Date'], now: daysAgo(-31) });
      await farm.auth.signIn({ username: 'worker', password: 'worker' });
      await sync(farm);
      assert.deepEqual((await farm.asset.get(ewe.id))?.relationships.location, []);
    });

    test('prunes old logs but never unsent work, and lists them again for a longer setting', async (t) => {
      const { server } = world;
      const weight = server.create('quantity--standard', { value: 1 });
      log({ name: 'Clean', timestamp: daysAgo(50), quantity: [weight] });
      const edited = log({ name: 'Edited', timestamp: daysAgo(50) });
      const storagePrefix = crypto.randomUUID();
      const first = await signedIn(server.url, { storagePrefix });
      await sync(first);
      await first.save(first.log.update((await first.log.get(edited.id))!, { flag: ['nonsense'] }));
      t.mock.timers.enable({ apis: ['Date'], now: daysAgo(-10) });
      const shorter = await signedIn(server.url, { storagePrefix, logDays: 30 });
      await sync(shorter);
      assert.deepEqual([namesOf(await shorter.log.load()), await shorter.quantity.load()], [['Edited'], []]);
      await sync(first);
      assert.deepEqual(namesOf(await first.log.load()).sort(), ['Clean', 'Edited']);
    });

    test('takes up a bundle that an add-on brings, and keeps the schemas for use offline', async () => {
      const { server } = world;
      const storagePrefix = crypto.randomUUID();
      const farm = await signedIn(server.url, { storagePrefix });
      await sync(farm);
      server.addBundle('log--irrigation', { fields: { minutes: { kind: 'integer', title: 'Minutes' } } });
      server.create('log--irrigation', { timestamp: new Date(), minutes: 45 });
      await sync(farm);
      await server.stop();
      const later = newFarm(server.url, { storagePrefix });
      await later.ready;
      assert.deepEqual(
        [later.schema.get('log--irrigation')?.fields.minutes.kind, later.status.auth],
        ['integer', 'signed-in'],
      );
      assert.equal((await later.log.load())[0].attributes.minutes, 45);
    });

    test('a save goes out in the middle of a long pull', async () => {
      const { farm, server } = world;
      beds(200);
      server.fault({ do: 'hold', skip: 1 });
      const pulling = sync(farm);
      await until(() => server.held().length);
      await farm.save(farm.log.create({ type: 'activity', name: 'Urgent' }));
      server.release();
      await pulling;
      assert.equal(
        server.requests().findIndex(({ body }) => body.includes('Urgent')),
        2,
      );
    });
  },
  { bundles },
);

test('a server without batches is pulled all the same', async (t) => {
  const server = await standIn(t, { empty: false, subrequests: false });
  const farm = await signedIn(server.url);
  await sync(farm);
  assert.equal((await farm.asset.load()).length, server.records('asset').length);
});

test('the wait after a fault doubles up to five minutes, is spread, and honours Retry-After', () => {
  assert.deepEqual(
    [1, 2, 3, 20].map((failures) => backoff(failures, undefined, 1)),
    [2000, 4000, 8000, 300_000],
  );
  assert.equal(backoff(3, undefined, 0), 4000);
  assert.equal(backoff(1, new ServerError('rate-limited', '', { retryAfter: 600 }), 0), 601_000);
});
