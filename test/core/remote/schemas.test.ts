import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { describeBundle } from '../../../core/model/schema.js';
import { onEachServer, onEachStandIn } from '../support.js';

const recordings = process.env.FARMOS_RECORDINGS;

for (const version of ['2.1', '3.1', '4.0']) {
  test(`every recorded schema of ${version} loads`, { skip: !recordings && 'FARMOS_RECORDINGS is not set' }, () => {
    const folder = join(recordings!, version, 'schemas');
    const bundles = readdirSync(folder).map((file) =>
      describeBundle(file.replace('.json', ''), JSON.parse(readFileSync(join(folder, file), 'utf8')), {
        major: Number.parseInt(version),
      }),
    );
    assert.ok(bundles.length > 30);
    for (const { type, entity, fields } of bundles.filter(({ entity }) => /^(log|asset|quantity)$/.test(entity))) {
      const offered = Object.values(fields).filter((field) => !field.bookkeeping && !field.computed);
      assert.deepEqual(
        offered.filter(({ kind, name }) => kind === 'unknown' || /^(drupal|revision|uid|changed)/.test(name)),
        [],
        type,
      );
      const kinds = (...names: string[]) => names.map((name) => fields[name].kind).join(' ');
      if (entity === 'log')
        assert.equal(
          kinds('timestamp', 'status', 'notes', 'geometry', 'is_movement', 'image'),
          'datetime option html geometry boolean image',
        );
      if (entity === 'quantity') assert.equal(kinds('value', 'measure', 'units'), 'fraction option reference');
      if (entity === 'asset')
        assert.deepEqual(
          [kinds('archived', 'id_tag'), fields.location.computed, fields.geometry.computed],
          ['boolean object', true, true],
        );
    }
  });
}

onEachServer('Field descriptors', (world) => {
  test('they know the targets and options that the schema leaves out', () => {
    const { fields, label } = world.farm.schema.get('log', 'harvest')!;
    assert.equal(label, 'Harvest');
    assert.ok(
      fields.asset.targets!.includes('asset--plant') && fields.quantity.targets!.includes('quantity--standard'),
    );
    assert.equal(fields.location.locationsOnly, true);
    assert.equal(fields.image.extensions!.includes('webp'), world.target.version >= 4);
    const tagType = world.farm.schema
      .get('asset--animal')!
      .fields.id_tag.properties!.find(({ name }) => name === 'type');
    assert.ok(tagType?.options?.some(({ value }) => value === 'ear_tag'));
  });
});

onEachStandIn('Schemas', (world) => {
  test("an add-on's bundle and field work as any other", async () => {
    const { server, farm } = world;
    server.addBundle('log--irrigation', {
      fields: { minutes: { kind: 'integer', title: 'Minutes' }, ended: { kind: 'time', title: 'Ended' } },
    });
    await farm.schema.fetch();
    await farm.log.send(farm.log.create({ type: 'irrigation', minutes: '45', ended: 1714564800 }));
    const [{ minutes, ended }] = server.records('log--irrigation');
    assert.deepEqual([minutes, ended], [45, '2024-05-01T12:00:00+00:00']);
  });

  test('one failing schema stops no other, and keeps its last good copy', async () => {
    world.server.breakSchema('log--harvest');
    const { fulfilled, rejected } = await world.farm.schema.fetch();
    assert.deepEqual(
      rejected.map(({ type }) => type),
      ['log--harvest'],
    );
    assert.ok(fulfilled.includes('log--input') && world.farm.schema.get('log--harvest'));
  });
});
