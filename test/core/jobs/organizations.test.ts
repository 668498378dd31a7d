import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import type { Entity, Farm } from '../../../core/index.js';
import { fitOrganizations, organizationMessage } from '../../../core/jobs/organizations.js';
import { startFarmos, type RunningFarmos } from '../../farmos/index.js';
import { daysAgo, signedIn, sync } from '../support.js';
import { refTo } from '../sync/links.js';

describe('On a farm with organizations', () => {
  let server: RunningFarmos, farm: Farm;
  const made: Record<string, any> = {};
  const add = (type: string, name: string, fields = {}) =>
    (made[name] = refTo(server.create(type, { name, ...fields })));
  before(async () => {
    server = await startFarmos({ version: 4, empty: true, organizations: true });
    const [hill, vale] = [add('organization--farm', 'Hill'), add('organization--farm', 'Vale')];
    const animal_type = add('taxonomy_term--animal_type', 'Sheep');
    add('asset--animal', 'Ewe', { farm: hill, animal_type });
    add('asset--animal', 'Hogg', { farm: hill, animal_type, parent: [made.Ewe] });
    for (const [name, farm] of [['Top field', hill], ['Meadow', vale], ['Common'], ['Old fold', hill], ['Spare', hill]])
      add('asset--land', name, { farm, land_type: 'field' });
    add('log--activity', 'Old', { timestamp: daysAgo(400), is_movement: true, location: [made['Old fold']] });
    farm = await signedIn(server.url);
    await sync(farm);
  });
  after(() => server.close());
  const issuesOf = async (...records: Entity[]) =>
    (await fitOrganizations(farm, records)).issues.map((issue) => `${issue.field}: ${organizationMessage(issue)}`);
  const edited = async (name: string, props: object) =>
    farm.asset.update((await farm.asset.get(made[name].id))!, { ...props });
  const tool = (props = {}) => farm.asset.create({ type: 'equipment', name: 'New', ...props });
  const log = (props: object) => farm.log.create({ type: 'activity', ...props });

  test('a new asset gets the farm of its parent or its place, also through another new one', async () => {
    const [child, placed, alone] = [tool({ parent: made.Ewe }), tool(), tool()];
    const part = tool({ parent: placed });
    const given = [child, placed, part, alone, log({ is_movement: true, asset: placed, location: made.Meadow })];
    const { records, issues } = await fitOrganizations(farm, given);
    await farm.save(records);
    await sync(farm);
    assert.deepEqual([issues, await farm.outbox.list()], [[], []]);
    const farmOf = ({ id }: Entity) => server.records('asset').find((it) => it.id === id)?.farm?.id;
    assert.deepEqual([child, placed, part, alone].map(farmOf), [made.Hill.id, made.Vale.id, made.Vale.id, undefined]);
  });

  test('a birth and a planting pass, and a move to another farm is refused before it is saved', async () => {
    const { jobs } = farm;
    const young = [{ name: 'Lamb', weight: '4 kg' }];
    await (await jobs.plan('birth', { mother: made.Ewe, young, location: made['Top field'] })).save();
    await (await jobs.plan('planting', { crop: 'Leek', location: made.Meadow, harvestDays: 60 })).save();
    await (await jobs.plan('planting', { crop: 'Kale', farm: made.Hill })).save();
    await sync(farm);
    const farmOf = (name: string) => server.records('asset').find((it) => it.name === name)?.farm.id;
    assert.deepEqual(await farm.outbox.list(), []);
    assert.deepEqual(['Lamb', 'Meadow Leek', 'Kale'].map(farmOf), [made.Hill.id, made.Vale.id, made.Hill.id]);
    await assert.rejects(jobs.plan('move', { assets: made.Ewe, location: made.Meadow }), {
      code: 'invalid',
      message: /^location: Ewe belongs to Hill\. Meadow belongs to Vale\./,
    });
  });

  test('an import gives new assets the farm of their parents or their log, and saves no row of two farms', async () => {
    const imported = async (text: string, choices: object) => (await farm.imports.plan(text, choices)).save();
    const herd = { as: 'assets', assetType: 'asset--animal' };
    await imported('Name,Breed,Dam\nGrandchild,Sheep,Child\nChild,Sheep,Ewe\nBought,Sheep,', herd);
    const weights = (name: string) => `Date,Animal,Weight (kg)\n2024-05-17,${name},40\n2024-05-18,${name},41`;
    await imported(weights('Cart'), {
      asset: [made.Meadow],
      assetType: 'asset--equipment',
      subjects: { Cart: 'create' },
    });
    await assert.rejects(
      imported(weights('Hogg'), { asset: [made.Meadow] }),
      /Hogg belongs to Hill\. Meadow belongs to Vale/,
    );
    await assert.rejects(imported('Name,Breed,Dam,Sire\nCross,Sheep,Ewe,Bought', herd), /Bought belongs to no farm/);
    await sync(farm);
    const farmOf = (name: string) => server.records('asset').find((it) => it.name === name)?.farm?.id ?? name;
    assert.deepEqual(await farm.outbox.list(), []);
    assert.deepEqual(['Grandchild', 'Child', 'Bought', 'Cart'].map(farmOf), [
      made.Hill.id,
      made.Hill.id,
      'Bought',
      made.Vale.id,
    ]);
  });

  test('a log of two farms, or of one and none, is named with its field and both assets', async () => {
    assert.deepEqual(await issuesOf(log({ asset: made.Ewe, location: made.Meadow })), [
      'location: Ewe belongs to Hill. Meadow belongs to Vale. One log takes the assets of only one farm.',
    ]);
    const quantity = farm.quantity.create({ inventory_asset: made.Common });
    assert.match(
      (await issuesOf(quantity, log({ asset: made.Ewe, quantity })))[0],
      /^quantity: .*Common belongs to no/,
    );
    const chosen = tool({ farm: made.Vale });
    assert.match((await issuesOf(chosen, log({ asset: chosen, location: made['Top field'] })))[0], /^location: New/);
    assert.deepEqual(await issuesOf(log({ asset: made.Ewe, location: made['Top field'] })), []);
  });

  test('a family stays in one farm, and an asset that any move names keeps its own', async () => {
    assert.match((await issuesOf(tool({ parent: [made.Ewe, made.Common] })))[0], /^parent: .*Parents and young/);
    assert.match(
      (await issuesOf(await edited('Ewe', { farm: made.Vale })))[0],
      /^farm: .* belongs to Hill\. Parents and young/,
    );
    assert.match((await issuesOf(await edited('Old fold', { farm: made.Vale })))[0], /^farm: .* cannot change/);
    assert.deepEqual(await issuesOf(await edited('Old fold', { name: 'Fold' })), []);
    assert.deepEqual(await issuesOf(await edited('Spare', { farm: made.Vale })), []);
  });
});
