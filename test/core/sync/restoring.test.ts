import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { jpegSize } from '../../farmos/records/jpeg.js';
import { phonePhoto, pngOf } from '../pictures.js';
import { daysAgo, idsOf, namesOf, onEachStandIn, signedIn, sync, unit } from '../support.js';

const bundles = ['asset--equipment', 'log--activity', 'log--harvest', 'quantity--standard', 'taxonomy_term--unit'];

onEachStandIn(
  'A farm that is restored from a backup',
  (world) => {
    const names = (count: number, word = 'Kale') => Array.from({ length: count }, (_, at) => `${word} ${at + 10}`);
    const onFarm = (entity = 'log') => world.server.records(entity).map(({ name }) => name);
    const logs = (each: string[]) => each.map((name) => world.server.create('log--activity', { name, status: 'done' }));
    const losses = async (farm = world.farm) => (await farm.outbox.list()).filter(({ loss }) => loss);
    async function decide(what: 'retry' | 'discard', farm = world.farm) {
      for (const { id } of await losses(farm)) await farm.outbox[what](id);
      await sync(farm);
      assert.deepEqual(await farm.outbox.list(), []);
    }
    async function harvest(farm: Farm, name: string, image: File[] = []) {
      const weight = farm.quantity.create({ value: 2 });
      const log = farm.log.create({ type: 'harvest', name, quantity: [weight] });
      await farm.save([weight, log], { subrequest: { units: unit('kg') }, files: { image } });
      return log;
    }
    async function lose(count: number) {
      const { farm, server } = world;
      logs(['Old']);
      await sync(farm);
      server.backUp();
      for (const name of names(count)) await harvest(farm, name, name === 'Kale 10' ? [phonePhoto(100)] : []);
      await sync(farm);
      server.restore();
    }

    test('is not what a viewer is told when the newest asset, which they have opened, is deleted', async () => {
      const { server } = world;
      const [, newest] = ['Cart', 'Pump'].map((name) => server.create('asset--equipment', { name }));
      const viewer = await signedIn(server.url, {}, 'viewer');
      await sync(viewer);
      await viewer.asset.sync({ filter: { id: newest.id } });
      server.remove(newest.id);
      await sync(viewer);
      assert.deepEqual([await viewer.outbox.list(), namesOf(await viewer.asset.load())], [[], ['Cart']]);
    });

    for (const [count, since] of [
      [15, 0],
      [1, 0],
      [15, 3],
      [15, 40],
    ]) {
      test(`loses none of ${count} logs, with ${since} entered since, and gets them again when the user says so`, async () => {
        const { farm, server } = world;
        await lose(count);
        logs(names(since, 'New'));
        await sync(farm);
        await sync(farm);
        const entries = await farm.outbox.list();
        assert.deepEqual(
          entries.map(({ name, state, error }) => [name, state, error?.code]),
          names(count).map((name) => [name, 'conflict', 'lost-on-server']),
        );
        assert.deepEqual(
          [onFarm(), (await farm.log.load()).length],
          [['Old', ...names(since, 'New')], 1 + since + count],
        );
        await decide('retry');
        const harvests = server.records('log--harvest');
        assert.deepEqual(
          [onFarm('log--harvest'), server.records('quantity').length, onFarm('taxonomy_term--unit')],
          [names(count), count, ['kg']],
        );
        assert.deepEqual(
          harvests.flatMap(({ image }) => image.map(({ id }: any) => jpegSize(server.fileBytes(id))?.height)),
          [100],
        );
      });
    }

    test('can be left as it is, and its later changes arrive', async () => {
      const { farm, server } = world;
      await lose(15);
      await sync(farm);
      await decide('discard');
      server.update(server.records('log')[0].id, { name: 'Renamed' });
      logs(['Later']);
      await sync(farm);
      assert.deepEqual(
        [namesOf(await farm.log.load()).sort(), onFarm(), await farm.quantity.load(), await farm.term.load()],
        [['Later', 'Renamed'], ['Renamed', 'Later'], [], []],
      );
      server.clearRequests();
      await sync(farm);
      assert.equal(server.requests().length, 1);
    });

    test('is noticed behind new work, which goes out and takes along the unit that it needs', async () => {
      await lose(3);
      await harvest(world.farm, 'Fresh');
      await sync(world.farm);
      assert.deepEqual(
        [onFarm(), onFarm('taxonomy_term--unit'), (await losses()).length],
        [['Old', 'Fresh'], ['kg'], 3],
      );
    });

    test('is not taken to have had that new work in its backup, when others’ logs have used up the lost numbers', async () => {
      await lose(3);
      logs(names(8, 'New'));
      await world.farm.save(world.farm.log.create({ type: 'harvest', name: 'Fresh' }));
      await sync(world.farm);
      await decide('retry');
      assert.deepEqual(onFarm('log--harvest'), ['Fresh', ...names(3)]);
    });

    for (const choice of ['retry', 'discard'] as const) {
      test(`keeps lost edits and photos until the user's ${choice}`, async () => {
        const { farm, server } = world;
        const { id } = await harvest(farm, 'Before');
        await sync(farm);
        server.backUp();
        const [weight] = await farm.quantity.load();
        await farm.save(
          [farm.quantity.update(weight, { value: 3 }), farm.log.update((await farm.log.get(id))!, { name: 'After' })],
          { files: { image: [phonePhoto(100)] } },
        );
        await sync(farm);
        server.attach(id, 'image', 'never-seen.png', pngOf());
        await sync(farm);
        server.restore();
        await sync(farm);
        assert.deepEqual(
          [(await losses()).map(({ loss }) => loss), namesOf(await farm.log.load()), onFarm()],
          [[{ whole: false, edited: false, missingFiles: 1 }], ['After'], ['Before']],
        );
        await decide(choice);
        const [{ name, image }] = server.records('log');
        assert.deepEqual(
          [name, image.length, server.records('quantity')[0].value.decimal, namesOf(await farm.log.load())],
          choice === 'retry' ? ['After', 1, '3', ['After']] : ['Before', 0, '2', ['Before']],
        );
      });
    }

    test('keeps a photo whose upload was the last thing that the device heard of', async () => {
      const { farm, server } = world;
      const [{ id }] = logs(['Old']);
      await sync(farm);
      server.backUp();
      await farm.save((await farm.log.get(id))!, { files: { image: [phonePhoto(100)] } });
      server.fault({ do: 'drop-request', body: '/api/user/user' });
      await farm.sync();
      assert.deepEqual(await farm.outbox.list(), []);
      server.restore();
      await sync(farm);
      await decide('retry');
      assert.equal(server.records('log')[0].image.length, 1);
    });

    test('makes a conflict of a lost edit and one that was made since', async () => {
      const { farm, server } = world;
      const [{ id }] = logs(['Old']);
      server.backUp();
      server.update(id, { name: 'Lost' });
      logs(names(3));
      await sync(farm);
      server.restore();
      server.update(id, { name: 'Since', changed: daysAgo(-0.001) });
      await sync(farm);
      await farm.outbox.retry(id);
      await sync(farm);
      assert.deepEqual(
        [(await farm.log.get(id))?.meta.conflicts.map(({ local, remote }) => [local, remote]), onFarm()],
        [[['Lost', 'Since']], ['Since']],
      );
    });

    test('gets a lost edit again without the lost quantity that this device never saw', async () => {
      const { farm, server } = world;
      const [{ id }] = logs(['Old']);
      await sync(farm);
      server.backUp();
      server.update(id, { quantity: [server.create('quantity--standard', { value: 1 })] });
      await farm.save(farm.log.update((await farm.log.get(id))!, { name: 'Ours' }));
      server.fault({ do: 'drop-request', body: '/api/user/user' });
      await farm.sync();
      server.restore();
      await sync(farm);
      await farm.outbox.resolve(id, 'name', 'Ours');
      await decide('retry');
      assert.deepEqual(onFarm(), ['Ours']);
    });

    test('is not robbed of a photo by a device that had only listed the lost edit', async () => {
      const { farm, server } = world;
      const [{ id }] = logs(['Old']);
      await sync(farm);
      server.attach(id, 'image', 'kept.png', pngOf());
      server.backUp();
      server.update(id, { status: 'pending' });
      server.fault({ do: 'drop-request', body: 'include=' });
      await farm.sync();
      server.restore();
      await sync(farm);
      await farm.outbox.retry(id);
      await sync(farm);
      assert.equal(server.records('log')[0].image.length, 1);
    });

    test('keeps both sides of a conflict, when the other side is what it has lost', async () => {
      const { farm, server } = world;
      const [{ id }] = logs(['Old']);
      await sync(farm);
      server.backUp();
      await farm.save(farm.log.update((await farm.log.get(id))!, { name: 'Ours' }));
      server.update(id, { name: 'Theirs' });
      await sync(farm);
      server.restore();
      await sync(farm);
      assert.deepEqual(
        (await losses())[0].conflicts.map(({ local, remote }) => [local, remote]),
        [['Ours', 'Theirs']],
      );
    });

    test('gets each log and photo once from two devices that both send them again', async () => {
      const { farm, server } = world;
      const other = await signedIn(server.url, {}, 'manager');
      server.backUp();
      const { id } = await harvest(farm, 'Kale', [phonePhoto(100)]);
      logs(names(3));
      await sync(farm);
      await sync(other);
      await other.file.download((await other.log.get(id))!.relationships.image[0]);
      server.restore();
      for (const each of [farm, other]) await sync(each);
      for (const each of [other, farm]) await decide('retry', each);
      assert.deepEqual([onFarm().sort(), server.records('log--harvest')[0].image.length], [['Kale', ...names(3)], 1]);
    });

    test('keeps a lost unit, though another device has since sent a later one again', async () => {
      const { farm, server } = world;
      server.backUp();
      await harvest(farm, 'Kale');
      await sync(farm);
      const { id } = server.create('taxonomy_term--unit', { name: 'bales' });
      await sync(farm);
      server.restore();
      server.create('taxonomy_term--unit', { name: 'litres' });
      server.create('taxonomy_term--unit', { id, name: 'bales', changed: daysAgo(-0.001) });
      await sync(farm);
      await decide('retry');
      assert.deepEqual(onFarm('taxonomy_term--unit'), ['litres', 'bales', 'kg']);
    });

    test('keeps a lost unit whose number has gone to one that new work finds on the farm', async () => {
      const { farm, server } = world;
      await lose(1);
      server.create('taxonomy_term--unit', { name: 'bales' });
      const count = farm.quantity.create({ value: 1 });
      await farm.save([count, farm.log.create({ type: 'harvest', quantity: [count] })], {
        subrequest: { units: unit('bales') },
      });
      await sync(farm);
      await decide('retry');
      assert.deepEqual(onFarm('taxonomy_term--unit'), ['bales', 'kg']);
    });

    test('is noticed by a database of the first release, which has no landmarks', async () => {
      const { farm, server } = world;
      const storagePrefix = crypto.randomUUID();
      const old = await signedIn(server.url, { storagePrefix });
      server.backUp();
      logs(names(5));
      await sync(old);
      const { Dexie } = await import('dexie');
      const db = await new Dexie(`${storagePrefix} ${server.url} ${farm.auth.user?.id}`, {
        indexedDB,
        IDBKeyRange,
      }).open();
      await db
        .table('state')
        .delete('landmarks')
        .finally(() => db.close());
      server.restore();
      await sync(old);
      assert.equal((await losses(old)).length, 5);
    });

    test('is not what a deletion is taken for, even of the newest logs, and the trial leaves nothing behind', async () => {
      const { farm, server } = world;
      for (const name of names(15)) await harvest(farm, name);
      await sync(farm);
      for (const { id } of server.records('log')) server.remove(id);
      server.fault({ do: 'drop-answer', body: 'checking for a restored backup' });
      await farm.sync();
      await sync(farm);
      assert.deepEqual([await farm.log.load(), await farm.outbox.list(), onFarm()], [[], [], []]);
    });

    test('is not asked about when somebody else deletes a log of theirs, or this device does', async () => {
      const { farm, server } = world;
      const [kept, theirs] = logs(['Kept', 'Theirs']);
      await sync(farm);
      server.remove(theirs.id);
      await sync(farm);
      const { id } = await harvest(farm, 'Ours');
      await sync(farm);
      await farm.log.remove(id);
      for (let round = 0; round < 2; round++) await sync(farm);
      assert.deepEqual(
        [idsOf(await farm.log.load()), server.requests().filter(({ body }) => body.includes('restored backup'))],
        [[kept.id], []],
      );
    });
  },
  { bundles },
);
