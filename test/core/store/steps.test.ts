import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { namesOf, onEachStandIn, signedIn, sync } from '../support.js';

function weighing(farm: Farm, name: string, ids: string[] = [], value = '12.5') {
  const weight = farm.quantity.create({ id: ids[1], value });
  const timestamp = '2026-05-01T12:00:00Z';
  return [weight, farm.log.create({ id: ids[0], type: 'observation', name, timestamp, quantity: [weight] })];
}

onEachStandIn('Saving in steps', (world) => {
  test('keeps every step, with its drafts, and sends it', async () => {
    const { farm, server } = world;
    await farm.drafts.set('old', 1);
    await farm.saveInSteps([
      { save: weighing(farm, 'A') },
      { save: weighing(farm, 'B'), drafts: { old: undefined, new: 2 } },
    ]);
    assert.deepEqual([farm.status.waiting, await farm.drafts.keys()], [2, ['new']]);
    await sync(farm);
    assert.deepEqual(
      server.records('quantity').map(({ value }) => value.decimal),
      ['12.5', '12.5'],
    );
    const [first] = await farm.log.load({ sort: { name: 'ASC' } });
    await farm.saveInSteps([{ remove: [first.id, crypto.randomUUID()] }]);
    await sync(farm);
    assert.deepEqual([server.records('log').map(({ name }) => name), server.records('quantity').length], [['B'], 1]);
  });

  test('keeps nothing when it is cancelled, or when a late step cannot be sent', async () => {
    const { farm } = world;
    const stop = new AbortController();
    function* cancelled() {
      yield { save: weighing(farm, 'A'), drafts: { note: 1 } };
      stop.abort();
    }
    await assert.rejects(farm.saveInSteps(cancelled(), { signal: stop.signal }), { name: 'AbortError' });
    await assert.rejects(farm.saveInSteps([{ save: weighing(farm, 'A') }, { save: weighing(farm, 'B', [], 'much') }]), {
      code: 'invalid',
    });
    assert.deepEqual([await farm.log.load(), await farm.quantity.load(), await farm.drafts.keys()], [[], [], []]);
  });

  test('makes one record of what two devices saved under one id, and asks only about a value', async () => {
    const { farm, server } = world;
    const other = await signedIn(server.url);
    await other.schema.fetch();
    const [same, differing] = [0, 1].map(() => [crypto.randomUUID(), crypto.randomUUID()]);
    const yielding = ['name'];
    await farm.saveInSteps([{ save: [...weighing(farm, 'A', same), ...weighing(farm, 'B', differing)], yielding }]);
    await other.saveInSteps([
      { save: [...weighing(other, 'a', same), ...weighing(other, 'b', differing, '13')], yielding },
    ]);
    await sync(farm);
    await sync(other);
    assert.deepEqual(namesOf(await other.log.load({ sort: { name: 'ASC' } })), ['A', 'B']);
    assert.deepEqual([server.records('log').length, server.records('quantity').length], [2, 2]);
    assert.deepEqual(
      (await other.outbox.list()).map(({ id, state }) => [id, state]),
      [[differing[1], 'conflict']],
    );
  });
});

onEachStandIn('An outbox of many pages', (world) => {
  test('lists each log once', async () => {
    const { farm } = world;
    const save = Array.from({ length: 260 }, (_, at) => weighing(farm, `Ewe ${at}`)).flat();
    await farm.saveInSteps([{ save }]);
    const entries = await farm.outbox.list();
    assert.deepEqual([entries.length, new Set(entries.map(({ name }) => name)).size], [260, 260]);
  });
});
