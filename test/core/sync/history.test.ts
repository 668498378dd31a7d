import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { photo } from '../pictures.js';
import { onEachStandIn, sync, unit } from '../support.js';

onEachStandIn(
  'The history of what was sent',
  (world) => {
    const told = async () => (await world.farm.outbox.history()).map(({ action, name }) => `${action} ${name}`);

    test('has a log once, with its link, however many quantities, terms and photos went with it', async () => {
      const { farm } = world;
      const weight = farm.quantity.create({ value: 2 });
      const log = farm.log.create({ type: 'activity', name: 'Kale', quantity: [weight] });
      await farm.save([weight, log], { subrequest: { units: unit('kg') }, files: { image: [photo('kale.png')] } });
      assert.deepEqual(await told(), []);
      await sync(farm);
      const sent = (await farm.log.get(log.id))!;
      assert.deepEqual([await told(), (await farm.outbox.history())[0].url], [['created Kale'], farm.urlOf(sent)]);
      await farm.save(farm.quantity.update((await farm.quantity.get(weight.id))!, { value: 3 }));
      await sync(farm);
      await farm.log.remove(log.id);
      await sync(farm);
      assert.deepEqual(await told(), ['deleted Kale', 'changed Kale', 'created Kale']);
      assert.equal((await farm.outbox.history())[0].url, undefined);
    });

    test('has what arrived without an answer, and not what was refused or came from others', async () => {
      const { farm, server } = world;
      server.create('log--activity', { name: 'Theirs' });
      await farm.save(farm.log.create({ type: 'activity', name: 'Ours' }));
      const asset = [{ type: 'asset--equipment', id: crypto.randomUUID() }];
      await farm.save(farm.log.create({ type: 'activity', name: 'Refused', asset }));
      server.fault({ do: 'drop-answer', body: 'Ours' });
      await farm.sync();
      assert.deepEqual(await told(), []);
      await farm.sync();
      assert.deepEqual(await told(), ['created Ours']);
    });

    test('keeps the last 30', async () => {
      const { farm } = world;
      await farm.save(Array.from({ length: 35 }, (_, at) => farm.log.create({ type: 'activity', name: `${at}` })));
      await sync(farm);
      const all = await told();
      assert.deepEqual([all.length, all[0], all.at(-1)], [30, 'created 34', 'created 5']);
    });
  },
  { bundles: ['asset--equipment', 'log--activity', 'quantity--standard', 'taxonomy_term--unit'] },
);
