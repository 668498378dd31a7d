import assert from 'node:assert/strict';
import { it } from 'node:test';
import { measureOf, unitKey } from '../../../core/model/units.js';
import { openTables, readSheet } from '../../../core/tables/reader.js';
import { lines, read } from './support.js';

const reading = async (table: string) => readSheet(JSON.parse(JSON.stringify((await openTables(lines(table)))[0])));

it('says what each row and column was taken for, and where each value stands', async () => {
  const { rows, columns, records, grid } = await reading(
    'Ewes / Tag,Lab no,Weight (kg),Notes / A1,77,40,lame / Total,,40',
  );
  assert.deepEqual(rows, [
    { role: 'note' },
    { role: 'heading' },
    { role: 'data' },
    { role: 'ignored', why: 'summary' },
  ]);
  assert.deepEqual(
    columns.map(({ role, why }) => why ?? role),
    ['subject', 'id', 'value', 'text'],
  );
  const [{ row, column }] = records[0].quantities;
  assert.equal(grid[row][column], '40');
});

it('reads a sheet of names alone, with no records', async () => {
  const { rows, columns, records } = await reading('Name,Breed / Bella,Jersey / Rose,Angus');
  assert.deepEqual(
    [rows.map(({ role }) => role), columns.map(({ role }) => role), records],
    [['heading', 'data', 'data'], ['subject', 'text'], []],
  );
});

it('gives one signature to one header, whatever stands above and below it', async () => {
  const signatures = ['Tag,Weight (kg) / A1,40', 'June / Tag;Weight (kg) / A2;41,5', 'Tag,Weight (lb) / A1,40'];
  const [first, same, other] = await Promise.all(signatures.map(async (table) => (await reading(table)).signature));
  assert.equal(same, first);
  assert.notEqual(other, first);
});

it('lifts each doubt that a correction answers', async () => {
  assert.deepEqual(await read('Ertrag (kg) / 1.250', {}, { decimalMark: ',' }), ['Ertrag=1250 kg']);
  const series = { 'Depth (1)|': { label: 'Snow', unit: 'cm' } };
  assert.deepEqual(
    await read('Plot,Depth,Depth / A,2,3', {}, { series, columns: { 2: 'ignored' } }).then(String),
    '[A] Snow=2 cm',
  );
  assert.deepEqual(await read('Field,Yield / A,7 / Total,7', {}, { rows: { 2: 'data' } }), [
    '[A] Yield=7',
    '[Total] Yield=7',
  ]);
  assert.deepEqual(await read('Plot,Lot / A,2', {}, { columns: { 1: 'value' } }), ['[A] Lot=2']);
});

it('turns a table when told that its columns are the records', async () => {
  assert.deepEqual(await read('Trait,Early,Late / Vigour,3,4', {}, { layout: 'columns' }), [
    '[Early] Vigour=3',
    '[Late] Vigour=4',
  ]);
});

it('folds the spellings of a unit to one key, and keeps different units apart', () => {
  const units = [
    ['°F', 'ºF', 'deg F', 'F', '℉'],
    ['lb/ac', 'lbs/acre', 'lbs per acre', 'Lb/A'],
    ['mg/kg', 'mg kg⁻¹', 'MG/KG'],
    ['kg', 'Kilograms (kg)', 'KGS'],
    ['t'],
    ['ton'],
    ['Mg/ha'],
    ['mg/ha'],
    ['Eggs', 'eggs'],
  ];
  assert.deepEqual(
    units.map((spellings) => new Set(spellings.map(unitKey)).size),
    units.map(() => 1),
  );
  assert.equal(new Set(units.map(([unit]) => unitKey(unit))).size, units.length);
  assert.deepEqual(['lbs', 'kg/ha', '$/bu', 'ppm'].map(measureOf), ['weight', 'rate', 'value', undefined]);
});
