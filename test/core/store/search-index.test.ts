import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { Dexie } from 'dexie';
import type { Farm } from '../../../core/index.js';
import { namesOf, newFarm, signedIn, standIn, sync } from '../support.js';

const search = async (farm: Farm, text: string, options = {}) => namesOf(await farm.asset.search(text, options));

/** Gives how many records have been read by their id since. */
function countReads(t: TestContext) {
  const get = t.mock.method(IDBObjectStore.prototype, 'get');
  return () => get.mock.calls.filter((call: any) => call.this.name === 'records').length;
}

/** A device that has searched 250 assets once. `reopen` is its next page. */
async function searchedOnce(t: TestContext) {
  const server = await standIn(t, { bundles: ['asset--equipment', 'log--activity'] });
  const tools = Array.from({ length: 250 }, (_, at) => server.create('asset--equipment', { name: `Hand tool ${at}` }));
  const storagePrefix = crypto.randomUUID();
  const farm = await signedIn(server.url, { storagePrefix });
  await sync(farm);
  assert.deepEqual(await search(farm, 'tool 249'), ['Hand tool 249']);
  const db = await new Dexie(`${storagePrefix} ${server.url} ${farm.auth.user?.id}`).open();
  t.after(() => db.close());
  return { server, tools, farm, state: db.table('state'), reopen: () => newFarm(server.url, { storagePrefix }) };
}

test("a later page's first search reads only the records that it shows", async (t) => {
  const next = (await searchedOnce(t)).reopen();
  await next.ready;
  const reads = countReads(t);
  assert.deepEqual(await search(next, 'hand tol 17', { limit: 1, filter: { archived: false } }), ['Hand tool 17']);
  assert.equal(reads(), 1);
});

test('it finds what was added, renamed and deleted since', async (t) => {
  const { server, tools, farm, reopen } = await searchedOnce(t);
  server.update(tools[200].id, { name: 'Spade' });
  server.remove(tools[201].id);
  server.create('asset--equipment', { name: 'Hand tool 2020' });
  await sync(farm);
  const next = reopen();
  assert.deepEqual(await search(next, 'spade'), ['Spade']);
  assert.deepEqual(
    await search(next, 'tool 20'),
    [20, 202, 203, 204, 205, 206, 207, 208, 209, 2020].map((number) => `Hand tool ${number}`),
  );
});

test('a stored index that is damaged, or of an earlier release, is made anew', async (t) => {
  const { state, reopen } = await searchedOnce(t);
  const kept = await state.get('search:asset');
  const renamed = kept.text.replaceAll(' tool ', ' other ');
  for (const change of [{ text: '{' }, { text: renamed, version: 1 }, { text: renamed, version: 3 }]) {
    await state.put({ ...kept, ...change }, 'search:asset');
    assert.deepEqual(await search(reopen(), 'tool 249'), ['Hand tool 249']);
  }
});

test('after the next search the stored index has no word of deleted records, however few are left', async (t) => {
  const { server, tools, farm, state, reopen } = await searchedOnce(t);
  for (const { id } of tools.slice(100)) server.remove(id);
  await sync(farm);
  await search(reopen(), 'tool');
  const { text } = await state.get('search:asset');
  assert.deepEqual([text.includes('hand tool 99'), text.includes('hand tool 249')], [true, false]);
});

test('a sync that brings many assets stores their index, before any search', async (t) => {
  const server = await standIn(t, { bundles: ['asset--equipment', 'log--activity'] });
  for (let at = 0; at < 250; at++) server.create('asset--equipment', { name: `Hand tool ${at}` });
  const farm = await signedIn(server.url);
  await sync(farm);
  const reads = countReads(t);
  assert.deepEqual([await search(farm, 'tool 249'), reads()], [['Hand tool 249'], 1]);
});

test('a brief search reads no record, and finds what a full one finds', async (t) => {
  const next = (await searchedOnce(t)).reopen();
  await next.ready;
  const reads = countReads(t);
  const texts = ['h', 'tool 12', 'hnad', 'spade'];
  const found = (options: object) => Promise.all(texts.map((text) => search(next, text, options)));
  const briefly = await found({ brief: true, filter: { archived: false } });
  assert.equal(reads(), 0);
  assert.deepEqual(briefly, await found({ filter: { archived: false } }));
  assert.deepEqual(await found({ brief: true, filter: { archived: true } }), [[], [], [], []]);
  assert.deepEqual(await search(next, 'hand', { brief: true, filter: { name: { $endsWith: '249' } } }), [
    'Hand tool 249',
  ]);
});

test('a brief search leaves out what was deleted on the farm, here, or by a tab of an earlier release', async (t) => {
  const { server, tools, farm, state, reopen } = await searchedOnce(t);
  const first = async () => (await search(reopen(), 'hand', { brief: true }))[0];
  server.remove(tools[0].id);
  await sync(farm);
  assert.equal(await first(), 'Hand tool 1');
  await farm.asset.remove(tools[1].id);
  assert.equal(await first(), 'Hand tool 2');
  for (const at of [2, 3]) {
    await state.db.table('records').delete(tools[at].id);
    await state.put((await state.get('stamp')) + 1, 'stamp');
    if (at === 3) await farm.save(farm.log.create({ type: 'activity' }));
    assert.equal(await first(), `Hand tool ${at + 1}`);
  }
  await farm.asset.discard(tools[1].id);
  assert.equal(await first(), 'Hand tool 1');
});

test('a saved log does not have the assets counted', async (t) => {
  const { farm, reopen } = await searchedOnce(t);
  await farm.save(farm.log.create({ type: 'activity' }));
  const next = reopen();
  await next.ready;
  const count = t.mock.method(IDBIndex.prototype, 'count');
  await search(next, 'hand');
  assert.equal(count.mock.calls.filter((call: any) => call.this.name === 'order').length, 0);
});

test('a brief asset has its tags and the name of its place, also after a move that is unsent', async (t) => {
  const server = await standIn(t, { bundles: ['asset--animal', 'asset--land', 'log--activity'] });
  const place = (name: string) => server.create('asset--land', { name, land_type: 'field', is_location: true });
  const [north, south] = [place('North'), place('South')];
  const ewe = server.create('asset--animal', { name: 'Ash', id_tag: [{ id: 'UK 727' }] });
  server.create('log--activity', { asset: [ewe], location: [north], is_movement: true, status: 'done' });
  const farm = await signedIn(server.url);
  await sync(farm);
  const shown = async () => {
    const [{ attributes, relationships, meta }] = (await farm.asset.search('ash', { brief: true })) as any[];
    return [attributes.id_tag[0].id, relationships.location.map(({ id }) => meta.placeNames[id]), meta.partial];
  };
  assert.deepEqual(await shown(), ['UK 727', ['North'], true]);
  await farm.save(farm.log.create({ type: 'activity', asset: [ewe], location: [south], is_movement: true }));
  assert.deepEqual(await shown(), ['UK 727', ['South'], true]);
  await farm.save(farm.asset.update((await farm.asset.get(south.id))!, { name: 'Meadow' }));
  assert.deepEqual(await shown(), ['UK 727', ['Meadow'], true]);
});

test('signing out with erase takes the stored index too', async (t) => {
  const { farm, state } = await searchedOnce(t);
  assert.ok(await state.get('search:asset'));
  await farm.auth.signOut({ erase: true });
  assert.equal(await state.get('search:asset'), undefined);
});

test('letter by letter, a search finds what it finds at one go', async (t) => {
  const { farm, reopen } = await searchedOnce(t);
  for (const text of ['hand tool 12', 'hnad tool 3', '7 tool hand']) {
    for (let length = 1; length < text.length; length++) await search(farm, text.slice(0, length));
    const found = await search(farm, text);
    assert.deepEqual([found.length > 10, found], [true, await search(reopen(), text)], text);
  }
});

test('equal matches come in the order of their names, and a limit only cuts that order short', async (t) => {
  const { farm } = await searchedOnce(t);
  const all = Array.from({ length: 250 }, (_, at) => `Hand tool ${at}`);
  for (const limit of [1, 7, 100, Infinity])
    assert.deepEqual(await search(farm, 'hand', { limit }), all.slice(0, limit));
  assert.deepEqual(await search(farm, 'hand', { filter: { name: { $endsWith: '49' } } }), [
    all[49],
    all[149],
    all[249],
  ]);
});

test('a further letter reads nothing that the last one read, until something is written', async (t) => {
  const { farm, reopen } = await searchedOnce(t);
  const [first] = await farm.asset.search('ha');
  const reads = countReads(t);
  assert.deepEqual([(await search(farm, 'han')).length, reads()], [20, 0]);
  const other = reopen();
  await other.asset.remove(first.id);
  assert.equal((await search(farm, 'hand'))[0], 'Hand tool 1');
});

test('a tag is found with any spacing, and by its last digits', async (t) => {
  const server = await standIn(t, { bundles: ['asset--animal', 'log--activity'] });
  const tags = { Ash: 'UK 0123456 00727', Birch: '982000123454321', Cedar: '826 0987654 14321', Dot: '4321' };
  for (const [name, id] of Object.entries(tags)) server.create('asset--animal', { name, id_tag: [{ id }] });
  server.create('asset--animal', { name: 'DE 09 123 45678' });
  const farm = await signedIn(server.url);
  await sync(farm);
  const found = {
    UK012345600727: ['Ash'],
    'uk 012345600727': ['Ash'],
    '123456 00727': ['Ash'],
    '0826012345600727': ['Ash'],
    '0727': ['Ash'],
    '982 000123454321': ['Birch'],
    'LA 0982_000123454321': ['Birch'],
    '826098765414321': ['Cedar'],
    'cedar 321': ['Cedar'],
    DE0912345678: ['DE 09 123 45678'],
    '982 000123454322': [],
  };
  for (const [text, names] of Object.entries(found)) assert.deepEqual(await search(farm, text), names, text);
  const [whole, ...ends] = await search(farm, '4321');
  assert.deepEqual([whole, ends.sort()], ['Dot', ['Birch', 'Cedar']]);
});
