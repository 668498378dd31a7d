import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { daysAgo, signedIn, standIn, sync } from '../support.js';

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
