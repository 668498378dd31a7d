// The engine of sync with another adapter: a farm that is a map of records and a list of changes, with no HTTP at all.
import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { STANDARD_TYPES } from '../../../core/local/standard-types.js';
import { createEntity, updateEntity } from '../../../core/model/entity.js';
import { ServerError } from '../../../core/model/errors.js';
import { get } from '../../../core/store/load.js';
import { listOutbox } from '../../../core/store/outbox/outbox.js';
import { remove } from '../../../core/store/outbox/remedies.js';
import { save } from '../../../core/store/save.js';
import { STATE } from '../../../core/store/state/keys.js';
import { Store } from '../../../core/store/store.js';
import { openRound } from '../../../core/sync/open-round.js';
import { pull } from '../../../core/sync/pull/pull.js';
import { push } from '../../../core/sync/push/push.js';
import { SchemaKeeper } from '../../../core/sync/schemas.js';

const ALL = 'all';

function farmInMemory() {
  const [records, changes] = [new Map<string, any>(), [] as string[]];
  const read = (id: string) =>
    records.has(id) ? { copy: records.get(id) } : { gone: true, error: new ServerError('not-found', 'Gone.') };
  const adapter = ({ store }: any, inbox: any): any => ({
    host: 'https://farm.example',
    async pullChanges() {
      const ids = [...new Set(changes.slice((await store.state(STATE.cursor(ALL)))?.revision ?? 0))];
      await inbox.take({
        copies: ids.flatMap((id) => records.get(id) ?? []),
        deleted: ids.filter((id) => !records.has(id)),
        cursors: { [ALL]: { revision: changes.length } },
      });
    },
    pullOutdated: async () => {},
    pullOpenings: async () => {},
    beginWrites: async () => {},
    read: async (refs: any[]) => refs.map(({ id }) => read(id)),
    write: async (writes: any[]) =>
      writes.map((write) => {
        const { id, type, method } = write;
        const [before, revision] = [records.get(id), changes.push(id)];
        const fields = { ...store.catalog.emptyFields(type), ...before?.fields, ...write.fields };
        if (method === 'DELETE') records.delete(id);
        else records.set(id, { id, type, fields: { ...fields, drupal_internal__revision_id: revision } });
        return { write, before, copy: records.get(id) };
      }),
  });
  return { records, adapter };
}

function deviceOn(t: TestContext, { adapter }: ReturnType<typeof farmInMemory>) {
  const schemas = new SchemaKeeper();
  schemas.catalog.replace(STANDARD_TYPES);
  const store = new Store(crypto.randomUUID(), schemas.catalog);
  t.after(() => store.close());
  return {
    store,
    edit: async (id: string, props: any) =>
      save(store, [updateEntity(store.catalog, (await get(store, 'log', id))!, props)], {}),
    async sync() {
      const round = openRound({ store, schemas, fail: assert.ifError, report() {} }, adapter);
      await push(round);
      await pull(round, 90);
    },
  };
}

test('the engine sends, merges, finds conflicts and follows deletions through an adapter that is not JSON:API', async (t) => {
  const farm = farmInMemory();
  const [a, b] = [deviceOn(t, farm), deviceOn(t, farm)];
  const [kept, dropped] = ['Hoe', 'Rake'].map((name) =>
    createEntity(a.store.catalog, 'log', { type: 'activity', name }),
  );
  await save(a.store, [kept!, dropped!], {});
  for (const device of [a, b]) await device.sync();
  await a.edit(kept!.id, { name: 'Weed' });
  await remove(a.store, dropped!.id);
  await b.edit(kept!.id, { name: 'Thin', notes: 'Dry' });
  for (const device of [a, b, a]) await device.sync();
  const { attributes } = (await get(a.store, 'log', kept!.id)) as any;
  assert.deepEqual([attributes.name, attributes.notes.value, [...farm.records.keys()]], ['Weed', 'Dry', [kept!.id]]);
  assert.equal(await get(b.store, 'log', dropped!.id), undefined);
  const [{ conflicts }] = (await listOutbox(b.store)) as any;
  assert.deepEqual(conflicts, [{ field: 'name', base: 'Hoe', local: 'Thin', remote: 'Weed' }]);
});
