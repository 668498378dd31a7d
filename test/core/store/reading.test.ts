import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { startFarmos } from '../../farmos/index.js';
import { daysAgo, namesOf, signedIn, sync, until } from '../support.js';

describe('Reading the device', () => {
  let farm: Farm;
  let ewe: any;
  before(async () => {
    const server = await startFarmos({ empty: true });
    const animal = (name: string, more = {}) => server.create('asset--animal', { name, ...more });
    ewe = animal('Ewe', { nickname: ['Clémentine'], id_tag: [{ id: 'UK-0042' }] });
    animal('Ram', { id_tag: [{ id: 'UK-0043' }], notes: '<p>Limps, <b>left</b> foreleg</p>' });
    animal('Old ewe', { status: 'archived' });
    for (const name of ['Tomatoes', 'Süßkartoffel', 'Bed 10', 'Bed 1'])
      server.create('asset--land', { name, is_location: true });
    for (const days of [1, 2, 3])
      server.create('log--activity', {
        name: `Day ${days}`,
        timestamp: daysAgo(days),
        status: 'done',
        asset: days === 2 ? [ewe] : [],
      });
    farm = await signedIn(server.url);
    await sync(farm);
    await server.close();
  });
  const search = async (text: string, options = {}) => namesOf(await farm.asset.search(text, options));
  const load = async (options: object) => namesOf(await farm.log.load(options));

  test('search finds by name, nickname, tag and notes, from the start of a word', async () => {
    for (const [text, name] of Object.entries({
      tom: 'Tomatoes',
      clem: 'Ewe',
      'uk-0042': 'Ewe',
      UK0043: 'Ram',
      42: 'Ewe',
      'left fore': 'Ram',
    })) {
      assert.deepEqual(await search(text), [name], text);
    }
  });

  test('search forgives case, accents and one typo, but not another number', async () => {
    for (const text of ['TOMATOES', 'tomatos', 'tomatoez', 'tomtaoes', 'tommatoes'])
      assert.deepEqual(await search(text), ['Tomatoes'], text);
    for (const text of ['susskartoffel', 'SÜSS']) assert.deepEqual(await search(text), ['Süßkartoffel'], text);
    for (const text of ['0044', 'potatoes', '<b>', '(*'])
      assert.deepEqual(
        (await search(text)).filter((name) => !name.startsWith('Bed')),
        [],
        text,
      );
  });

  test('search takes words from several fields, and puts a name before a note', async () => {
    assert.deepEqual([await search('clém 0042'), await search('left ram')], [['Ewe'], ['Ram']]);
    const field = await farm.save(farm.asset.create({ type: 'land', name: 'Foreland at the river' }));
    assert.deepEqual(await search('fore'), ['Foreland at the river', 'Ram']);
    await farm.asset.discard(field.id);
  });

  test('search puts the exact name first, and takes a filter and a limit', async () => {
    assert.deepEqual(await search('bed 1'), ['Bed 1', 'Bed 10']);
    assert.deepEqual(await search('ewe', { filter: { archived: false } }), ['Ewe']);
    assert.deepEqual(await search('ewe', { filter: { name: { $startsWith: 'old' } } }), ['Old ewe']);
    assert.deepEqual(await search('', { filter: { is_location: true }, limit: 2 }), ['Bed 1', 'Bed 10']);
  });

  test('search follows saves and removals', async () => {
    const hen = await farm.save(farm.asset.create({ type: 'animal', name: 'Hen' }));
    assert.deepEqual(await search('hen'), ['Hen']);
    await farm.save(farm.asset.update(hen, { name: 'Goose' }));
    assert.deepEqual([await search('hen'), await search('goose')], [[], ['Goose']]);
    await farm.asset.remove(hen.id);
    assert.deepEqual(await search('goose'), []);
  });

  test('load sorts, limits and follows references', async () => {
    assert.deepEqual(await load({ limit: 2 }), ['Day 1', 'Day 2']);
    assert.deepEqual(await load({ sort: { timestamp: 'ASC' }, limit: 1 }), ['Day 3']);
    assert.deepEqual(await load({ filter: { asset: ewe.id } }), ['Day 2']);
    assert.deepEqual(await load({ filter: { 'asset.nickname': { $startsWith: 'Cl' } } }), ['Day 2']);
    await assert.rejects(load({ limit: -1 }), { code: 'invalid' });
  });

  test('a pass adds records whatever the filter says', async () => {
    const unsent = await farm.save(farm.log.create({ type: 'harvest', name: 'Unsent' }));
    const filter = { name: 'Day 3' };
    assert.deepEqual(await load({ filter, pass: { unsynced: true } }), ['Unsent', 'Day 3']);
    assert.deepEqual(await load({ filter, pass: { ids: [unsent.id], timestamp: [daysAgo(1.5), daysAgo(0.5)] } }), [
      'Unsent',
      'Day 1',
      'Day 3',
    ]);
    await farm.log.discard(unsent.id);
  });

  test('watch gives each new result, and nothing of a user who has signed out', async () => {
    const seen: string[] = [];
    const watching = farm.log.watch({ filter: { type: 'input' } }).subscribe((logs) => seen.push(namesOf(logs).join()));
    await until(() => seen.length);
    await farm.save(farm.log.create({ type: 'harvest' }));
    await farm.save(farm.log.create({ type: 'input', name: 'Lime' }));
    await until(() => seen.length > 1);
    await farm.auth.signOut();
    await until(() => seen.length > 2);
    watching.unsubscribe();
    assert.deepEqual(seen, ['', 'Lime', '']);
  });
});
