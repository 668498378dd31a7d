import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fitRecords } from '../../../core/local/copy/fit.js';
import { STANDARD_TYPES } from '../../../core/local/standard-types.js';
import { Catalog } from '../../../core/model/catalog.js';
import { describeBundle } from '../../../core/model/schema.js';
import { isEmpty } from '../../../core/model/same.js';
import { strFromU8, unzipSync } from 'fflate';
import { onEachServer, sync, unique } from '../support.js';
import { add, localFarm } from './support.js';

const BY_KIND: Record<string, unknown> = {
  string: 'Größe <1> & 2',
  text: 'Two\nlines',
  html: 'A note',
  integer: 7,
  boolean: true,
  datetime: '2024-05-01T12:00:00+00:00',
  fraction: '2.5',
  geometry: 'POINT (1 2)',
};
const BY_NAME: Record<string, unknown> = {
  id_tag: [{ id: 'UK1', type: 'eid', location: 'ear' }],
  external_uri: ['https://example.org/kale'],
  // With these ticked, farmOS would refuse the references that the other fields get.
  is_group_assignment: false,
  is_fixed: false,
  archived: false,
  private_key: 'abc123',
};

/** A record of each type, with a value in each field that can be given one by then. */
async function fullFarm() {
  const [local, made] = [await localFarm(), [] as any[]];
  for (const entity of ['taxonomy_term', 'asset', 'quantity', 'log']) {
    for (const { type, fields } of STANDARD_TYPES.filter((schema) => schema.entity === entity)) {
      const valueOf = ({ name, kind, options, targets, relationship }: any) => {
        if (name === 'name') return unique('Full');
        // The second of two places, so that no log moves an asset into itself.
        const fitting = made.filter((it) => targets?.includes(it.type));
        if (relationship)
          return name === 'quantity'
            ? type === 'log--input'
              ? fitting
              : []
            : fitting.at(name === 'location' || name === 'parent' ? -1 : 0);
        return BY_NAME[name] ?? options?.[0].value ?? BY_KIND[kind];
      };
      const offered = Object.values(fields).filter((it) => !it.bookkeeping && !it.computed);
      const props = Object.fromEntries(
        offered.map((field) => [field.name, valueOf(field)]).filter(([, value]) => value !== undefined),
      );
      if (type === 'log--birth') props.asset = [];
      made.push(await add(local, entity === 'taxonomy_term' ? 'term' : entity, { ...props, type }));
    }
  }
  return { local, made };
}

onEachServer('A copy of every standard type', (world) => {
  test('arrives with each value in its field or in the notes', async () => {
    const [{ local, made }, { farm }] = [await fullFarm(), world];
    const { inNotes, leftBehind } = await local.copyTo(farm);
    await sync(farm);
    assert.deepEqual(await farm.outbox.list(), []);
    assert.deepEqual(
      leftBehind.filter(({ type, reason }) => reason !== 'type' || farm.schema.get(type)),
      [],
    );
    for (const { id, type, attributes, relationships } of made.filter(
      (it) => !leftBehind.some(({ id }) => id === it.id),
    )) {
      const theirs: any = await world.target.get(type, id);
      for (const [name, value] of Object.entries({ ...attributes, ...relationships })) {
        const field = local.schema.get(type)!.fields[name];
        if (isEmpty(value) || value === false || !field || field.bookkeeping || field.computed) continue;
        const isNoted = inNotes.some((it) => it.type === type && it.field === name);
        const text = (theirs.notes ?? theirs.description)?.value;
        assert.ok(
          isNoted ? text.includes(`${field.label}: `) : !isEmpty(theirs[name] ?? theirs.is_castrated),
          `${type} ${name}`,
        );
      }
    }
  });
});

const recordings = process.env.FARMOS_RECORDINGS;

test(
  'every standard type fits the recorded schemas of farmOS 2.1, or is listed',
  { skip: !recordings && 'FARMOS_RECORDINGS is not set' },
  async () => {
    const folder = join(recordings!, '2.1', 'schemas');
    const [ours, theirs] = [new Catalog(), new Catalog()];
    ours.replace(STANDARD_TYPES);
    theirs.replace(
      readdirSync(folder).map((file) =>
        describeBundle(file.replace('.json', ''), JSON.parse(readFileSync(join(folder, file), 'utf8')), { major: 2 }),
      ),
    );
    const backup = unzipSync(new Uint8Array(await (await (await fullFarm()).local.backup()).arrayBuffer()));
    const { records } = JSON.parse(strFromU8(backup['farm.json']));
    const from = { catalog: ours, records, files: new Map(), deleted: [], marks: [], stamp: 0 };
    const { fitted, left } = fitRecords(from, {
      catalog: theirs,
      userOf: () => crypto.randomUUID(),
      typeOf: () => undefined,
    });
    assert.deepEqual(
      left.filter(({ type, reason }) => reason !== 'type' || theirs.get(type)),
      [],
    );
    assert.equal(fitted.length + left.length, records.length);
    for (const { type, fields } of fitted)
      assert.deepEqual(
        Object.keys(fields).filter((name) => !theirs.get(type)!.fields[name]),
        [],
      );
    assert.match(
      JSON.stringify(fitted.find(({ type }) => type === 'asset--equipment')!.fields.notes),
      /Equipment type: Full/,
    );
  },
);
