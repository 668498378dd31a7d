import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { activities } from '../activities.js';
import { photo } from '../pictures.js';
import {
  daysAgo,
  idsOf,
  namesOf,
  onEachServer,
  onEachStandIn,
  signedIn,
  sync,
  unique,
  unit,
  until,
} from '../support.js';

onEachServer('A saved record', (world) => {
  const held = (entity: any) => world.target.get(entity.type, entity.id) as Promise<any>;

  test('arrives with its quantity, its new unit and its photo, and can be edited and removed', async () => {
    const { farm } = world;
    const tool = farm.asset.create({ type: 'equipment', name: 'Knife' });
    const weight = farm.quantity.create({ measure: 'weight', value: '12.5' });
    const log = farm.log.create({ type: 'harvest', quantity: [weight], asset: [tool] });
    const name = unique('crates');
    await farm.save([log, weight, tool], {
      subrequest: { units: unit(name) },
      files: (it) => (it.id === log.id ? { image: [photo('kale.png')] } : {}),
    });
    assert.deepEqual(idsOf(await farm.outbox.list()).sort(), [log.id, tool.id].sort());
    await sync(farm);
    const arrived = await held(log);
    assert.deepEqual(
      [idsOf(arrived.quantity), arrived.image.length, (await held((await held(weight)).units)).name],
      [[weight.id], 1, name],
    );
    const local = (await farm.log.get(log.id))!;
    assert.deepEqual(
      [local.attributes.name, farm.meta.isUnsynced(local), await farm.outbox.list()],
      [arrived.name, false, []],
    );
    assert.equal(farm.urlOf(local), `${world.target.url}/log/${arrived.drupal_internal__id}`);

    await farm.save(farm.quantity.update((await farm.quantity.get(weight.id))!, { value: '1/3' }));
    assert.deepEqual(
      [idsOf(await farm.outbox.list()), (await farm.log.get(log.id))?.meta.state],
      [[log.id], 'waiting'],
    );
    await farm.save(farm.log.update(local, { image: [] }));
    await sync(farm);
    const [edited, quantity] = [await held(log), await held(weight)];
    assert.deepEqual(
      [edited.quantity[0].meta.target_revision_id, quantity.value.denominator, edited.image],
      [quantity.drupal_internal__revision_id, 3, []],
    );

    await farm.log.remove(log.id);
    assert.equal(await farm.log.get(log.id), undefined);
    await sync(farm);
    assert.deepEqual([await held(log), await farm.quantity.get(weight.id)], [undefined, undefined]);
  });

  test("meets the server's edits, conflicts and deletions", async () => {
    const { farm, target } = world;
    const logs = await farm.save(['A', 'B', 'C'].map((name) => farm.log.create({ type: 'activity', name })));
    await sync(farm);
    const [merged, clashing, deleted] = logs;
    await target.update(merged.type, merged.id, { status: 'pending' });
    await target.update(clashing.type, clashing.id, { name: 'Theirs' });
    await target.remove(deleted.type, deleted.id);
    await farm.save([farm.log.update(merged, { notes: 'Ours' }), farm.log.update(clashing, { name: 'Ours' })]);
    await sync(farm);
    assert.deepEqual(
      [(await held(merged)).status, (await held(merged)).notes.value, await farm.log.get(deleted.id)],
      ['pending', 'Ours', undefined],
    );
    assert.deepEqual((await farm.log.get(clashing.id))?.meta.conflicts, [
      { field: 'name', base: 'B', local: 'Ours', remote: 'Theirs' },
    ]);
    await farm.outbox.resolve(clashing.id, 'name', 'Both');
    await sync(farm);
    assert.equal((await held(clashing)).name, 'Both');
  });

  test('that moves an asset shows at once, and after the sync', async () => {
    const { farm } = world;
    const [barn, cart] = await farm.save([
      farm.asset.create({ type: 'structure', name: 'Barn', structure_type: 'building', is_location: true }),
      farm.asset.create({ type: 'equipment', name: 'Cart' }),
    ]);
    await sync(farm);
    const inBarn = async () => namesOf(await farm.asset.load({ filter: { 'location.id': barn.id } }));
    const move = await farm.save(
      farm.log.create({ type: 'activity', timestamp: daysAgo(1), is_movement: true, asset: [cart], location: [barn] }),
    );
    assert.deepEqual(await inBarn(), ['Cart']);
    await sync(farm);
    assert.deepEqual(await inBarn(), ['Cart']);
    await world.target.remove(move.type, move.id);
    await sync(farm);
    assert.deepEqual(await inBarn(), []);
  });
});

onEachStandIn('Saving', (world) => {
  const { activity, synced, states } = activities(world);

  test('needs no request, and takes its draft away in the same step', async () => {
    const { farm, server } = world;
    await farm.drafts.set('form', { name: 'Wee' });
    await assert.rejects(farm.save(activity({ timestamp: 'soon' }), { draft: 'form' }), { code: 'invalid' });
    assert.deepEqual([await farm.drafts.keys('fo'), await farm.log.load()], [['form'], []]);
    const saved = await farm.save(activity(), { draft: 'form' });
    assert.deepEqual(
      [saved.meta.state, farm.status.waiting, await farm.drafts.keys(), server.requests()],
      ['waiting', 1, [], []],
    );
  });

  test('the same thing twice, even after it has arrived, doubles nothing', async () => {
    const log = activity();
    const save = () => world.farm.save(log, { files: { image: [photo('a.png')] } });
    await Promise.all([save(), save()]);
    await sync(world.farm);
    await save();
    await sync(world.farm);
    assert.deepEqual(
      world.server.records('log').map(({ image }) => image.length),
      [1],
    );
  });

  test('from two forms keeps both values of a field that both changed', async () => {
    const { farm } = world;
    const log = await synced();
    await farm.save(farm.log.update(log, { name: 'First' }));
    const second = await farm.save(farm.log.update(log, { name: 'Second', notes: 'More' }));
    assert.deepEqual(second.meta.conflicts, [{ field: 'name', base: 'Weeding', local: 'Second', remote: 'First' }]);
    await sync(farm);
    assert.deepEqual(
      world.server.records('log').map(({ name, notes }) => [name, notes.value]),
      [['Weeding', 'More']],
    );
  });

  test('a log that is put back after a deletion still has both values of such a conflict', async () => {
    const { farm, server } = world;
    const log = await synced();
    for (const name of ['First', 'Second']) await farm.save(farm.log.update(log, { name }));
    server.remove(log.id);
    await sync(farm);
    await farm.outbox.retry(log.id);
    await sync(farm);
    const [{ conflicts }] = await farm.outbox.list();
    assert.deepEqual([server.records('log').length, conflicts[0].local, conflicts[0].remote], [1, 'Second', 'First']);
  });

  test('an edit that slips in between the check and the write becomes a conflict', async () => {
    const { farm, server } = world;
    const log = await synced({ flag: ['review'] });
    await farm.save(farm.log.update(log, { name: 'Ours', flag: ['review', 'priority'] }));
    server.fault({ do: 'hold', body: '"update"' });
    const syncing = sync(farm);
    await until(() => server.held().length);
    server.clearFaults();
    server.update(log.id, { name: 'Slipped', flag: ['review', 'monitor'] });
    server.release();
    await syncing;
    await sync(farm);
    const [{ conflicts }] = await farm.outbox.list();
    assert.deepEqual(
      conflicts.map(({ local, remote }) => [local, remote]),
      [['Ours', 'Slipped']],
    );
    await farm.outbox.resolve(log.id, 'name', 'Slipped');
    await sync(farm);
    assert.deepEqual(
      server.records('log').map(({ name, flag }) => [name, flag.sort()]),
      [['Slipped', ['monitor', 'priority', 'review']]],
    );
  });

  test('a photo that is taken off again after a lost answer does not stay on the farm', async () => {
    const { farm, server } = world;
    const { id } = await farm.save(activity(), { files: { image: [photo('a.png')] } });
    server.fault({ do: 'drop-answer', path: '/image' });
    await farm.sync();
    assert.equal(server.records('log')[0].image.length, 1);
    await farm.save(farm.log.update((await farm.log.get(id))!, { image: [] }));
    await sync(farm);
    assert.deepEqual([server.records('log')[0].image, await states()], [[], []]);
  });

  test('the first save asks the browser to keep the data', async (t) => {
    const persist = t.mock.fn(async () => true);
    const own = Object.getOwnPropertyDescriptor(globalThis, 'navigator') ?? { value: undefined };
    Object.defineProperty(globalThis, 'navigator', { value: { storage: { persist } }, configurable: true });
    t.after(() => Object.defineProperty(globalThis, 'navigator', own));
    await world.farm.save(activity());
    await world.farm.save(activity());
    assert.equal(persist.mock.callCount(), 1);
  });

  test('a lookup that finds nothing on the device is answered by the server', async () => {
    const { farm, server } = world;
    const category = server.create('taxonomy_term--log_category', { name: 'Pests' });
    await farm.save(activity(), { subrequest: { category: { $find: { name: 'pests' } } } });
    await sync(farm);
    assert.deepEqual(idsOf(server.records('log')[0].category), [category.id]);
  });

  test('two new terms with one name become one, and a form that holds either id still works', async () => {
    const { farm, server } = world;
    const terms = ['Pests', 'pests'].map((name) => farm.term.create({ type: 'log_category', name }));
    await farm.save(terms);
    await sync(farm);
    await farm.save(terms.map((term) => activity({ category: [term] })));
    await sync(farm);
    const [term, ...others] = server.records('taxonomy_term--log_category');
    assert.deepEqual(
      [others, ...server.records('log').map(({ category }) => idsOf(category))],
      [[], [term.id], [term.id]],
    );
  });

  test('a record that was fetched, not pulled, can be edited and saved', async () => {
    const { farm, server } = world;
    const weight = server.create('quantity--standard', { value: 1 });
    const old = server.create('log--harvest', { timestamp: daysAgo(400), status: 'done', quantity: [weight] });
    await farm.save(farm.quantity.update((await farm.quantity.fetch()).data[0], { value: 2 }));
    await sync(farm);
    assert.notEqual(
      server.records('log')[0].quantity[0].meta.target_revision_id,
      old.quantity[0].meta.target_revision_id,
    );
  });

  test('with autoSync a save goes out by itself, and again after a fault', async () => {
    const farm = await signedIn(world.server.url, { autoSync: true });
    await until(() => farm.status.lastSync);
    world.server.fault({ do: 'drop-request', method: 'POST', body: 'Weeding' });
    await farm.save(activity());
    await until(() => world.server.records('log').length === 1);
    farm.close();
  });

  test('signing out says what is unsent, and keeps it for that user alone', async () => {
    const { farm, server } = world;
    await farm.save(activity());
    await farm.drafts.set('form', 'mine');
    assert.deepEqual(await farm.auth.signOut({ erase: true }), { unsent: 1 });
    await assert.rejects(farm.log.load(), { code: 'sign-in-required' });
    await farm.auth.signIn({ username: 'manager', password: 'manager' });
    await sync(farm);
    assert.deepEqual([await farm.log.load(), await farm.drafts.keys(), server.records('log')], [[], [], []]);
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await sync(farm);
    assert.deepEqual(idsOf(server.records('log')[0].owner), [farm.auth.user?.id]);
    await farm.auth.signOut({ erase: true });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    assert.deepEqual([await farm.log.load(), await farm.drafts.keys()], [[], []]);
  });
});

onEachStandIn('Where a free lock is granted at once, as in Node 24', (world) => {
  test('each sync sends what was saved since the last', async (t) => {
    const original = Object.getOwnPropertyDescriptor(globalThis, 'navigator');
    const locks = { request: async (_: string, task: () => unknown) => task() };
    Object.defineProperty(globalThis, 'navigator', { value: { locks }, configurable: true });
    t.after(() => Object.defineProperty(globalThis, 'navigator', original ?? { value: undefined }));
    const { farm, server } = world;
    for (const name of ['First', 'Second']) {
      await farm.log.save(farm.log.create({ type: 'activity', name }));
      await sync(farm);
    }
    assert.deepEqual(
      server.records('log').map(({ name }) => name),
      ['First', 'Second'],
    );
  });
});
