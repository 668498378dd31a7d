import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daysAgo, signedIn, standIn, sync, unit, until } from '../support.js';

const LOG = 'log--activity';

test("another's edit of another field, in the middle of a batch of edits, is merged", async (t) => {
  const server = await standIn(t, { bundles: [LOG, 'quantity--standard'] });
  const farm = await signedIn(server.url);
  const logs = Array.from({ length: 25 }, () => server.create(LOG, { status: 'pending', changed: daysAgo(1) }));
  await sync(farm);
  await farm.save((await farm.log.load()).map((log) => farm.log.update(log, { name: 'Ours' })));
  server.betweenParts({ id: logs[20].id, fields: { notes: 'Theirs' } });
  await sync(farm);
  const records = server.records(LOG);
  assert.deepEqual(
    [records.map(({ name }) => name), records[20].notes.value, await farm.outbox.list()],
    [Array(25).fill('Ours'), 'Theirs', []],
  );
});

test("another's edit is kept that lands while a unit is looked up, even if the write then comes twice", async (t) => {
  const server = await standIn(t, { bundles: [LOG, 'quantity--standard', 'taxonomy_term--unit'] });
  const farm = await signedIn(server.url);
  const { id } = server.create(LOG, { status: 'pending' });
  await sync(farm);
  const ours = farm.quantity.create({ value: 1 });
  await farm.save([ours, farm.log.update((await farm.log.get(id))!, { quantity: [ours] })], {
    subrequest: { units: unit('kg') },
  });
  server.fault({ do: 'hold', method: 'GET', path: '/taxonomy_term/unit' });
  server.fault({ do: 'twice', body: '"update"' });
  const syncing = sync(farm);
  await until(() => server.held().length);
  server.update(id, { quantity: [server.create('quantity--standard', { value: 2 })] });
  server.release();
  await syncing;
  assert.equal(server.records(LOG)[0].quantity.length, 2);
});

test('a number that the database pads is no conflict, but a text that differs so is', async (t) => {
  const server = await standIn(t, { bundles: [LOG, 'quantity--standard'], database: 'postgresql' });
  server.addField(LOG, 'depth', { kind: 'decimal', title: 'Depth' });
  const farm = await signedIn(server.url);
  await sync(farm);
  const log = await farm.save(farm.log.create({ type: LOG, depth: '12.5' }));
  server.fault({ do: 'drop-answer', body: '12.5' });
  await farm.sync();
  await sync(farm);
  assert.deepEqual([server.records(LOG)[0].depth, await farm.outbox.list()], ['12.50', []]);
  await farm.save(farm.log.update(log, { depth: '13.5', name: '1.1' }));
  server.update(log.id, { name: '1.10' });
  await sync(farm);
  assert.deepEqual(
    [server.records(LOG)[0].depth, (await farm.log.get(log.id))?.meta.conflicts.map(({ field }) => field)],
    ['13.50', ['name']],
  );
});
