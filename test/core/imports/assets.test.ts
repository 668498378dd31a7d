import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { codesOf, csv, imported, logsOn } from './support.js';

async function flock(farm: Farm, ...all: object[]) {
  const sheep = await add(farm, 'term', { type: 'animal_type', name: 'Sheep' });
  const animals = [];
  for (const fields of all) animals.push(await add(farm, 'asset', { type: 'animal', animal_type: sheep, ...fields }));
  return { sheep, animals };
}

const assetsOn = async (farm: Farm): Promise<any[]> =>
  (await farm.asset.load()).map(({ id, attributes, relationships }) => ({ id, ...attributes, ...relationships }));

test('a scale’s file becomes a weighing for each animal, and the tags that match none are asked about', async () => {
  const farm = await localFarm();
  const { sheep, animals } = await flock(
    farm,
    { name: 'Clover', id_tag: [{ id: '982000111' }] },
    { name: 'Daisy', id_tag: [{ id: '0042' }] },
    { name: 'Fern' },
  );
  const rows = ['982 000111,41.5', '42,39', '77,35', '78,36', '79,37'].map((row) => `2024-05-17,${row}`);
  const scale = csv(['Date,Tag,Weight (kg)', ...rows].join(' / '));
  const { questions } = await farm.imports.plan(scale);
  assert.deepEqual(
    questions.map(({ code, subject }) => `${code} ${subject}`),
    ['which-asset 77', 'which-asset 78', 'which-asset 79'],
  );

  const subjects = { 77: animals[2], 78: 'create', 79: 'skip' };
  const lacking = await farm.imports.plan(scale, { subjects });
  assert.deepEqual([codesOf(lacking), lacking.questions[0]!.field], [['required-field'], 'animal_type']);
  await assert.rejects(lacking.save(), { code: 'invalid', message: /Species\/breed is required/ });

  const { assets } = await imported(farm, scale, { subjects, assetValues: { animal_type: 'sheep' } });
  assert.deepEqual(
    (await logsOn(farm)).map(({ about, amounts }) => `${about}: ${amounts}`),
    ['Fern: Weight 35 kg', '78: Weight 36 kg', 'Daisy: Weight 39 kg', 'Clover: Weight 41.5 kg'],
  );
  const [made] = await assetsOn(farm);
  assert.deepEqual([[made.id], made.id_tag[0].id, made.animal_type.id], [assets, '78', sheep.id]);
});

test('of two assets of one name neither is taken unasked', async () => {
  const farm = await localFarm();
  await flock(farm, { name: 'Clover' }, { name: 'clover' }, { name: 'Daisy' });
  const plan = await farm.imports.plan(csv('Date,Animal,Weight (kg) / 2024-05-17,Clover,41 / 2024-05-17,Daisy,39'));
  assert.deepEqual([codesOf(plan), plan.questions[0]!.assets!.length], [['which-asset'], 2]);
  await plan.save();
  assert.deepEqual(
    (await logsOn(farm)).map(({ about }) => about),
    ['Daisy', ''],
  );
});

test('a sheet of animals is imported once, with their fields', async () => {
  const farm = await localFarm();
  await flock(farm, { name: 'Clover', id_tag: [{ id: '101' }] });
  const sheet = csv(
    'Name,Ear tag,Breed,Sex,Born,Dam,Colour / Clover,101,Sheep,F,01/02/2020,,white / ' +
      'Pip,103,Texel,male,25/03/2024,Rose,black / Rose,102,sheep,ewe,04/03/2022,101,',
  );
  const plan = await farm.imports.plan(sheet, { as: 'assets' });
  assert.deepEqual(plan.counts, { logs: 0, assets: 2, corrected: 0, known: 1 });
  assert.deepEqual([codesOf(plan), plan.questions[0]!.cell!.text], [['unread-cell'], 'ewe']);
  await plan.save();
  const [clover, pip, rose] = await assetsOn(farm);
  assert.deepEqual([pip.sex, pip.id_tag[0].id, pip.parent[0].id, rose.parent[0].id], ['M', '103', rose.id, clover.id]);
  assert.deepEqual([rose.animal_type.id, new Date(rose.birthdate).getMonth()], [clover.animal_type.id, 2]);
  assert.deepEqual(
    [pip.notes.value, rose.notes.value],
    ['Colour: black\n\nSource: station.csv', 'Sex: ewe\n\nSource: station.csv'],
  );
  assert.equal((await farm.imports.plan(sheet, { as: 'assets' })).counts.known, 3);
});

test('what a sheet of beds leaves out is asked for once', async () => {
  const farm = await localFarm();
  const sheet = csv('Bed,Comment / Bed A,stony / Bed B,wet in spring');
  const { questions, counts } = await farm.imports.plan(sheet, { assetType: 'land' });
  assert.deepEqual(
    [questions.map(({ code, field, count }) => [code, field, count]), counts.assets],
    [[['required-field', 'land_type', 2]], 0],
  );
  await imported(farm, sheet, { assetType: 'land', assetValues: { land_type: 'bed' } });
  assert.deepEqual(
    (await assetsOn(farm)).map(({ name, land_type }) => `${name} ${land_type}`),
    ['Bed A bed', 'Bed B bed'],
  );
});
