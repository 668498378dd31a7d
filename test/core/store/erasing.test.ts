import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Catalog } from '../../../core/model/catalog.js';
import { STATE } from '../../../core/store/state/keys.js';
import { Store } from '../../../core/store/store.js';

const ref = { type: 'quantity--standard', id: crypto.randomUUID() };

async function leftAfterErasing(values: [key: any, value: unknown][]) {
  const store = new Store(crypto.randomUUID(), new Catalog());
  await store.write(async (ledger) => {
    await ledger.get(ref.id);
    ledger.put({ ...ref, server: {}, changes: {}, files: [] });
    for (const [key, value] of values) ledger.setState(key, value);
  });
  await store.erase();
  const left = { records: await store.db.records.count(), keys: await store.db.state.toCollection().primaryKeys() };
  store.close();
  return left;
}

test('erasing takes every cache, and leaves what the farm has yet to be told', async () => {
  const left = await leftAfterErasing([
    [STATE.cursor('log--activity'), { revision: 3 }],
    [STATE.sent, [{ ...ref, name: 'Private' }]],
    [STATE.copied('queued'), true],
    [STATE.copied('released'), { type: ref.type, fields: {} }],
    [STATE.spareQuantities, [ref]],
    [STATE.trials, [ref]],
  ]);
  assert.deepEqual(left, { records: 0, keys: ['copied:released', 'spare-quantities', 'trials'] });
});

test('erasing waits while a record may be the only copy of lost work, or of a deletion', async () => {
  assert.equal((await leftAfterErasing([[STATE.rewound, true]])).records, 1);
  assert.equal((await leftAfterErasing([[STATE.removals, [{ id: ref.id }]]])).records, 1);
  assert.equal((await leftAfterErasing([[STATE.removals, []]])).records, 0);
});
