// What version 0.2.0 stored, spelt out as that version wrote it. Leave these literals as they are.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Review, tablesToOffer } from '../../../core/imports/index.js';
import { ENGLISH } from '../../../core/imports/words.js';
import type { Farm } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { photo } from '../pictures.js';
import { namesOf, signedIn, standIn, sync } from '../support.js';
import { amountsOn, csv, edit, imported, logsOn, send } from './support.js';

const TABLE = 'Date,Rain (mm),Comment / 2024-05-17,12.5,wet / 2024-05-18,3,';
const [MADE, CORRECTED, HERD] = [
  '9516c804-59da-4b59-b8bf-55630dbd205c',
  '4918b6fe-3bf5-4955-9271-06fef6df57bf',
  '9aeaf3b5-2129-42ba-a327-f42ea3953709',
];
const MM = { type: 'taxonomy_term--unit', id: 'bbf7a4b1-492b-42fe-9d36-4e680b5abe86' };
const LOGS = ['75ac4c67-f469-487e-9809-53e71a9f68dd', 'f73e4dd8-bd07-4ed4-873a-27ce9821f49c'] as const;
const AMOUNTS = ['cf6ea993-6fa9-4b42-8fef-8dc9753bf931', '30a855a0-a5f5-4c38-99b9-1c67c9f10ebe'] as const;
const DATA = [
  `{"farm_elements_table":{"when":"2024-05-17","subject":"9fcbb2271766","values":{"v31c4cabb001b":"12.5 mm"},"texts":{"9c6c4c29ae60":"fc0d1fd4c5b1"},"import":"${MADE}"}}`,
  `{"farm_elements_table":{"when":"2024-05-18","subject":"9fcbb2271766","values":{"v31c4cabb001b":"3 mm"},"texts":{},"import":"${MADE}"}}`,
] as const;
const NOTES = ['Comment: wet\n\nSource: station.csv', 'Source: station.csv'];
const BOTH = [0, 1] as const;

const amount = (numerator: number, denominator: number) => ({
  label: 'Rain',
  value: { numerator, denominator, decimal: String(numerator / denominator) },
  measure: 'length',
  units: MM,
});
const FIRST_AMOUNTS = [amount(125, 10), amount(3, 1)];

const keepReceipt = (farm: Farm, id: string, lists: object) =>
  farm.drafts.set(`table-import:done:${id}`, {
    ...{ id, at: Date.now() - 1000, source: 'station.csv', logs: [], assets: [], terms: [], restore: [] },
    ...lists,
  });

async function importAsReleased(farm: Farm) {
  await add(farm, 'term', { ...MM, name: 'mm' });
  for (const at of BOTH) {
    const quantity = farm.quantity.create({ ...FIRST_AMOUNTS[at], id: AMOUNTS[at] });
    const fields = { name: 'Gauge', timestamp: `2024-05-${17 + at}T12:00:00+00:00`, notes: NOTES[at], data: DATA[at] };
    await farm.save([quantity, farm.log.create({ ...fields, type: 'activity', id: LOGS[at], quantity: [quantity] })]);
  }
  await keepReceipt(farm, MADE, { logs: LOGS, terms: [{ id: MM.id, use: ['quantity', 'units'] }] });
}

async function correctAsReleased(farm: Farm) {
  await edit(farm, 'quantity', AMOUNTS[0], amount(13, 1));
  await edit(farm, 'quantity', AMOUNTS[1], amount(4, 1));
  await edit(farm, 'log', LOGS[0], {
    data: DATA[0].replace('12.5 mm', '13 mm').replace('fc0d1fd4c5b1', '05cf070de2c4'),
    notes: `${NOTES[0]}\nComment: very wet`,
  });
  await edit(farm, 'log', LOGS[1], { data: DATA[1].replace('3 mm', '4 mm') });
  const notes = { value: NOTES[0], format: 'default' };
  const restore = BOTH.flatMap((at) => [
    { entity: 'quantity', id: AMOUNTS[at], props: FIRST_AMOUNTS[at] },
    { entity: 'log', id: LOGS[at], props: { data: DATA[at], ...(!at && { notes }) }, added: [] },
  ]);
  await keepReceipt(farm, CORRECTED, { restore });
}

test('rows that 0.2.0 logged are known, and new ones get the ids and marks that it gave', async () => {
  const [old, fresh] = [await localFarm(), await localFarm()];
  await importAsReleased(old);
  assert.equal((await old.imports.plan(csv(TABLE))).counts.known, 2);

  const { id, logs } = await imported(fresh, csv(TABLE), { type: 'activity' });
  assert.deepEqual(logs, LOGS);
  const { attributes, relationships } = (await fresh.log.get(LOGS[0]))!;
  assert.deepEqual(
    [attributes.data, relationships.quantity],
    [DATA[0].replace(MADE, id), [{ type: 'quantity--standard', id: AMOUNTS[0] }]],
  );
});

test('an import of 0.2.0 is listed, and is undone on the farm', async (t) => {
  const server = await standIn(t);
  const farm = await signedIn(server.url);
  await sync(farm);
  await importAsReleased(farm);
  await send(farm);
  const [recent] = await farm.imports.recent();
  assert.deepEqual([recent!.id, recent!.source, recent!.logs], [MADE, 'station.csv', LOGS]);
  assert.deepEqual((await farm.imports.undo(MADE)).logs, LOGS);
  await send(farm);
  assert.deepEqual([server.records('log'), server.records('quantity')], [[], []]);
});

const EDITS: Record<string, (farm: Farm) => Promise<unknown>> = {
  'a note': (farm) => edit(farm, 'log', LOGS[0], { notes: `${NOTES[0]}\nHail too.` }),
  'a photo': (farm) => edit(farm, 'log', LOGS[0], {}, { image: [photo('gauge.png')] }),
  'a flag': (farm) => edit(farm, 'log', LOGS[0], { flag: ['review'] }),
  'another figure': (farm) => edit(farm, 'quantity', AMOUNTS[0], { value: 14 }),
};
for (const [what, change] of Object.entries(EDITS)) {
  test(`an undo of an import of 0.2.0 spares a log that has been given ${what}`, async () => {
    const farm = await localFarm();
    await importAsReleased(farm);
    await change(farm);
    const { logs, spared } = await farm.imports.undo(MADE);
    assert.deepEqual([logs, spared.map(({ id }) => id)], [[LOGS[1]], [LOGS[0]]]);
  });
}

test('a correction of 0.2.0 is put back, but for a value or a note that was entered since', async () => {
  const [plain, edited] = [await localFarm(), await localFarm()];
  for (const farm of [plain, edited]) await importAsReleased(farm).then(() => correctAsReleased(farm));
  assert.deepEqual((await plain.imports.undo(CORRECTED)).corrected, LOGS);
  assert.deepEqual(
    (await logsOn(plain)).map(({ amounts, notes }) => [amounts, notes]),
    [
      ['Rain 12.5 mm', NOTES[0]],
      ['Rain 3 mm', NOTES[1]],
    ],
  );

  await edit(edited, 'log', LOGS[0], { notes: 'Hail too.' });
  await edit(edited, 'quantity', AMOUNTS[0], { label: 'Gauge' });
  await edit(edited, 'quantity', AMOUNTS[1], { value: 5 });
  assert.equal((await edited.imports.undo(CORRECTED)).spared.length, 2);
  assert.deepEqual(
    [await amountsOn(edited), (await logsOn(edited))[0]!.notes],
    [['Gauge 12.5 mm', 'Rain 5 mm'], 'Hail too.'],
  );
});

test('a herd list of 0.2.0 is undone, but for an animal in use and its dam', async () => {
  const farm = await localFarm();
  const data = `{"farm_elements_table":{"import":"${HERD}"}}`;
  const animal = (name: string, parent?: object) =>
    add(farm, 'asset', { type: 'animal', name, parent, data, notes: 'Source: station.csv' });
  const rose = await animal('Rose');
  const [pip, tup] = [await animal('Pip', rose), await animal('Tup', rose)];
  await keepReceipt(farm, HERD, { assets: [rose.id, pip.id, tup.id] });
  await add(farm, 'log', { type: 'observation', asset: pip });
  await farm.imports.undo(HERD);
  assert.deepEqual(namesOf(await farm.asset.load()), ['Pip', 'Rose']);
});

test('the choices that 0.2.0 remembered are filled in', async () => {
  const farm = await localFarm();
  const kept = { as: 'logs', type: 'log--activity', name: 'Gauge', corrections: {}, series: {}, subjects: {} };
  await farm.drafts.set('table-import:choices:71ad88bca9d7', kept);
  const [sheet] = await tablesToOffer(csv(TABLE));
  const origin = { name: 'june.csv', url: '' };
  const review = new Review({ farm, sheet: sheet!, origin, reading: {}, words: ENGLISH });
  assert.deepEqual([(await review.settled()).choices, review.isRemembered], [kept, true]);
});

test('a receipt of this version keeps the hashes that later versions have to match', async () => {
  const farm = await localFarm();
  await importAsReleased(farm);
  await keepReceipt(farm, MADE, { logs: LOGS, hashes: { [LOGS[0]]: '0196f32e0813', [LOGS[1]]: '000000000000' } });
  assert.deepEqual((await farm.imports.undo(MADE)).logs, [LOGS[0]]);
});
