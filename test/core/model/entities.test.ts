import assert from 'node:assert/strict';
import { test } from 'node:test';
import { htmlToText, parseType, textToHtml } from '../../../core/index.js';
import { idsOf, newFarm, onEachServer } from '../support.js';

const farm = newFarm('farm.example');
const ref = (number: number) => ({ type: 'asset--land', id: `00000000-0000-4000-8000-00000000000${number}` });

/** A log as the server would have given it. */
function fromServer(props: object) {
  const log = farm.log.create({ type: 'harvest', id: ref(9).id, timestamp: 0, ...props });
  return { ...log, meta: { ...log.meta, isNew: false } };
}

test('an entity is frozen plain data, and leaves what it was given alone', () => {
  const tags = [{ id: '42' }];
  const ewe = farm.asset.create({ type: 'animal', name: 'Ewe', id_tag: tags, parent: [ref(1)] });
  assert.deepEqual(structuredClone(ewe), JSON.parse(JSON.stringify(ewe)));
  assert.deepEqual(ewe.relationships, { parent: [ref(1)] });
  assert.ok(Object.isFrozen(ewe.attributes.id_tag[0]) && !Object.isFrozen(tags[0]));
  assert.equal(farm.asset.update(ewe, { name: 'Ram' }).attributes.name, 'Ram');
  assert.equal(ewe.attributes.name, 'Ewe');
});

test('a type may be short or full, but not of another entity', () => {
  assert.equal(farm.log.create({ type: 'harvest' }).type, farm.log.create({ type: 'log--harvest' }).type);
  assert.deepEqual(parseType('taxonomy_term--unit'), { entity: 'taxonomy_term', bundle: 'unit' });
  for (const type of ['asset--land', undefined, '../user'])
    assert.throws(() => farm.log.create({ type }), { code: 'invalid' });
});

test('a time may be a Date, RFC 3339 or seconds', () => {
  for (const timestamp of [
    new Date('2024-05-01T12:00:00.789Z'),
    '2024-05-01T08:00:00-04:00',
    '2024-05-01T12:00:00.000Z',
    1714564800,
    '1714564800',
  ]) {
    assert.equal(farm.log.create({ type: 'harvest', timestamp }).attributes.timestamp, '2024-05-01T12:00:00+00:00');
  }
});

test('text becomes HTML that reads the same', () => {
  for (const text of ['a <b and c> d', 'pH <6 & N>2', '&amp; is written &amp;', 'one\n\ntwo {{a.b@c}}']) {
    assert.doesNotMatch(textToHtml(text), /[<>]/);
    assert.equal(htmlToText(textToHtml(text)), text);
  }
});

test('merging keeps changes to different fields, and additions to and removals from a list', () => {
  const base = { name: 'Kale', status: 'pending', asset: [ref(1), ref(2)] };
  const local = farm.log.update(fromServer(base), { name: 'Chard', asset: [ref(2), ref(3)] });
  const merged = farm.log.merge(local, fromServer({ ...base, status: 'done', asset: [ref(1), ref(2), ref(4)] }));
  assert.deepEqual([merged.attributes.name, merged.attributes.status, merged.meta.conflicts], ['Chard', 'done', []]);
  assert.deepEqual(idsOf(merged.relationships.asset), idsOf([ref(2), ref(4), ref(3)]));
  assert.ok(farm.meta.isUnsynced(merged));
});

test('a field that both sides changed is a conflict, however often it is merged', () => {
  const remote = fromServer({ name: 'Theirs' });
  const once = farm.log.merge(farm.log.update(fromServer({ name: 'Kale' }), { name: 'Ours' }), remote);
  for (const { meta } of [once, farm.log.merge(once, remote)]) {
    assert.deepEqual(meta.conflicts, [{ field: 'name', base: 'Kale', local: 'Ours', remote: 'Theirs' }]);
  }
});

test('an edit that is undone leaves nothing to send', () => {
  const edited = farm.log.update(fromServer({ name: 'Kale' }), { name: 'Chard' });
  assert.equal(farm.meta.isUnsynced(farm.log.update(edited, { name: 'Kale' })), false);
});

test('without IndexedDB the device calls say why they cannot work', async () => {
  const log = farm.log.create({ type: 'harvest' });
  for (const call of [() => farm.save(log), () => farm.log.load(), () => farm.sync(), () => farm.outbox.list()]) {
    await assert.rejects(call, { name: 'StorageError', code: 'storage-unavailable', message: /IndexedDB/ });
  }
});

onEachServer('validate agrees with the server', (world) => {
  const CASES = [
    [{ name: '', is_movement: false, flag: ['priority'] }, undefined],
    [{ name: '🐛'.repeat(255), geometry: 'POINT (1 2)' }, undefined],
    [{ timestamp: '1960-01-01T00:00:00Z' }, undefined],
    [{ name: 'x'.repeat(256) }, 'name'],
    [{ flag: ['nonsense'] }, 'flag'],
    [{ status: 'later' }, 'status'],
    [{ timestamp: '2040-01-01T00:00:00Z' }, 'timestamp'],
    [{ timestamp: '2024-02-30' }, 'timestamp'],
    [{ geometry: 'POINT (1' }, 'geometry'],
    [{ colour: 'red' }, 'colour'],
  ] as const;
  for (const [props, field] of CASES) {
    test(`${JSON.stringify(props).slice(0, 50)} is ${field ? 'refused' : 'taken'} by both`, async () => {
      const log = world.farm.log.create({ type: 'observation', ...props });
      const sent = await world.farm.log.send(log).then(
        () => [],
        (error) => error.issues,
      );
      for (const issues of [world.farm.log.validate(log), sent])
        assert.deepEqual([...new Set(issues.map((it: any) => it.field))], field ? [field] : []);
    });
  }

  test('a missing required field and a computed one are named', () => {
    const land = world.farm.asset.create({ type: 'land', name: 'Top', location: [ref(1)] });
    assert.deepEqual(
      world.farm.asset
        .validate(land)
        .map(({ field }) => field)
        .sort(),
      ['land_type', 'location'],
    );
  });
});
