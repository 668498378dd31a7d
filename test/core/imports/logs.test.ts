import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { ImportChoices } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { namesOf } from '../support.js';
import { amountsOn, codesOf, csv, imported, logsOn, RAIN } from './support.js';

test('a plan saves nothing, and then saves each row with the farm’s own units and its source', async () => {
  const farm = await localFarm();
  const field = await add(farm, 'asset', { type: 'land', name: 'North field', land_type: 'field' });
  await add(farm, 'term', { type: 'unit', name: 'Millimetres' });
  const plan = await farm.imports.plan(csv(RAIN), { asset: [field.id] });
  assert.deepEqual([plan.questions, plan.counts], [[], { logs: 3, assets: 0, corrected: 0, known: 0 }]);
  assert.deepEqual(await farm.log.load(), []);

  const { logs, assets } = await plan.save();
  const saved = await logsOn(farm);
  assert.deepEqual([logs, assets], [saved.map(({ id }) => id), []]);
  assert.deepEqual(await amountsOn(farm), [
    'Rain 12.5 Millimetres, High 21 °C',
    'Rain 0 Millimetres, High 23.5 °C',
    'Rain 3 Millimetres, High 19 °C',
  ]);
  const { name, notes, about, status, timestamp } = saved[0]!;
  assert.deepEqual([name, notes, about, status], ['station', 'Source: station.csv', 'North field', 'done']);
  assert.equal(Date.parse(timestamp), new Date(2024, 4, 17, 12).getTime());
  const measures = (await farm.quantity.load()).map(({ attributes }) => attributes.measure);
  assert.deepEqual(new Set(measures), new Set(['length', 'temperature']));
});

test('a log that is of a whole month names the month, and keeps each figure exact', async () => {
  const farm = await localFarm();
  await imported(farm, csv('Month,Low (°C) / 2024-01,-0.25 / 2024-02,3'));
  assert.deepEqual(
    (await logsOn(farm)).map(({ name, amounts }) => `${name}; ${amounts}`),
    ['station: January 2024; Low -0.25 °C', 'station: February 2024; Low 3 °C'],
  );
});

test('pasted text is read in the zone that is chosen, and names the source that is given', async () => {
  const farm = await localFarm();
  const source = { sourceName: 'Gauge', sourceUrl: 'https://rain.example/may' };
  await imported(farm, 'Time\tRain (mm)\n2024-05-17 06:00\t2', { timeZone: 'Europe/Berlin', ...source });
  const [{ timestamp, notes }] = (await logsOn(farm)) as [any];
  assert.deepEqual([timestamp, notes], ['2024-05-17T04:00:00+00:00', 'Source: Gauge\nhttps://rain.example/may']);
});

test('doubtful values are asked about and not saved, until choices settle them', async () => {
  const farm = await localFarm();
  const source = csv('Date,Rain (mm) / 03/04/2024,2 / 11/07/2024,<0.5 / 06/12/2024,T');
  const open = await farm.imports.plan(source);
  assert.deepEqual(codesOf(open), ['date-order', 'not-a-number']);
  assert.deepEqual((await open.save()).logs, []);

  const corrections = { dateOrder: 'dmy' } as const;
  const { questions, counts } = await farm.imports.plan(source, { corrections });
  assert.deepEqual([questions.length, questions[0]!.count, counts.logs], [1, 2, 1]);
  const { row, column, text } = questions[0]!.cell!;
  assert.equal(text, '<0.5');
  await imported(farm, source, { corrections, cells: { [`${row}:${column}`]: { on: true } } });
  assert.deepEqual(
    (await logsOn(farm)).map(({ timestamp, amounts }) => [new Date(timestamp).getMonth() + 1, amounts]),
    [
      [4, 'Rain 2 mm'],
      [7, 'Rain: <0.5 mm'],
    ],
  );
});

test('choices leave out rows and series, correct a series, and come through JSON unharmed', async () => {
  const farm = await localFarm();
  const [rain, high] = (await farm.imports.plan(csv(RAIN))).series.map(({ id }) => id) as [string, string];
  const choices: ImportChoices = {
    type: 'activity',
    linesOff: { 'row 2': true },
    series: { [rain]: { measure: 'rate' }, [high]: { off: true } },
    corrections: { series: { [rain]: { label: 'Gauge', unit: 'in' } } },
  };
  await imported(farm, csv(RAIN), JSON.parse(JSON.stringify(choices)));
  assert.deepEqual(await amountsOn(farm), ['Gauge 12.5 in', 'Gauge 3 in']);
  assert.deepEqual(
    [...(await farm.log.load()), ...(await farm.quantity.load())].map((it) => it.attributes.measure ?? it.type),
    ['log--activity', 'log--activity', 'rate', 'rate'],
  );
  assert.deepEqual(namesOf(await farm.term.load()), ['in']);
  // A program's choices are not remembered.
  assert.deepEqual(await farm.drafts.keys('table-import:choices'), []);
});

test('a text column goes to the name or the notes, as text', async () => {
  const farm = await localFarm();
  const source = csv('Date,Yield (kg),Weather,Comment / 2024-05-17,4,sunny,<b>x</b> / 2024-05-18,5,wet,', '<i>.csv');
  await imported(farm, source, { name: 'Kale', texts: { 2: 'name' } });
  const [first, second] = await logsOn(farm);
  assert.deepEqual([first!.name, second!.name], ['Kale: sunny', 'Kale: wet']);
  assert.equal(first!.notes, 'Comment: &lt;b&gt;x&lt;/b&gt;\n\nSource: &lt;i&gt;.csv');
});

test('hours are rolled up into days, and a day that is not complete is held back', async () => {
  const farm = await localFarm();
  const hours = Array.from(
    { length: 10 },
    (_, at) => `2024-05-${17 + (at >> 2)} ${String((at % 4) * 6).padStart(2, '0')}:00,0.1,${at},${at},${at},${at}`,
  );
  const source = csv(['Time,Rain (mm),Temp (°C),Min temp (°C),Gust (km/h),Level (cm)', ...hours].join(' / '));
  const { series, counts } = await farm.imports.plan(source);
  assert.equal(counts.logs, 10);
  const plan = await farm.imports.plan(source, {
    byDay: true,
    series: { [series.at(-1)!.id]: { rollUp: 'last' } },
    cells: { '1:1': { on: false } },
  });
  assert.deepEqual(codesOf(plan), ['part-day']);
  await plan.save();
  assert.deepEqual(await amountsOn(farm), [
    'Rain (sum) 0.3 mm, Temp (mean) 1.5 °C, Min temp (lowest) 0 °C, Gust (highest) 3 km/h, Level (last) 3 cm',
    'Rain (sum) 0.4 mm, Temp (mean) 5.5 °C, Min temp (lowest) 4 °C, Gust (highest) 7 km/h, Level (last) 7 cm',
  ]);
  assert.deepEqual(codesOf(await farm.imports.plan(source, { byDay: true, partDays: true })), ['changed']);
});

test('a row that farmOS cannot date is named, and one that is dated ahead is a task', async () => {
  const farm = await localFarm();
  const plan = await farm.imports.plan(csv('Date,Rain (mm) / 2037-05-17,2 / 2039-05-17,3'));
  assert.deepEqual(codesOf(plan), ['out-of-time']);
  await plan.save();
  assert.deepEqual(
    (await logsOn(farm)).map(({ status }) => status),
    ['pending'],
  );
});

test('of several tables the fullest is planned, and the plan says that there are others', async () => {
  const farm = await localFarm();
  const source = csv(`Eggs / Date,Eggs / 2024-05-17,31 /  /  / Weather / ${RAIN}`);
  const plan = await farm.imports.plan(source);
  assert.deepEqual(
    [codesOf(plan), plan.questions[0]!.tables, plan.counts.logs],
    [['which-table'], ['Date, Eggs', 'Date, Rain (mm), High (°C)'], 3],
  );
  const first = await farm.imports.plan(source, { table: 0 });
  assert.deepEqual([first.questions, first.counts.logs], [[], 1]);
});

test('a source or a choice that cannot be right is refused with its cause', async () => {
  const farm = await localFarm();
  const refusals: [choices: unknown, message: RegExp][] = [
    [{ typ: 'harvest' }, /choices cannot have “typ”/],
    [{ type: 'harvets' }, /no such type of log/],
    [{ assetType: 'goat' }, /no such type of asset/],
    [{ asset: [crypto.randomUUID()] }, /choices.asset\[0\] .* no such asset/],
    [{ subjects: { 77: 'craete' } }, /choices.subjects.77 .* no such asset/],
    [{ corrections: { dateOrder: 'dm' } }, /dateOrder must be one of dmy, mdy, ymd/],
    [{ corrections: { date: '2024-13-45' } }, /date must be a date/],
    [{ cells: { '1:1': { value: '12,5' } } }, /must be a number/],
    [{ series: { rian: { off: true } } }, /“rian”, and the table has no such series/],
    [{ as: 'assets', assetColumns: { 0: 'naem' } }, /“naem”, and .* no such field/],
    [{ table: 3 }, /tables end at 0/],
    [{ timeZone: 'Mars/Olympus' }, /no time zone/],
    ['logs', /must be an object/],
  ];
  for (const [choices, message] of refusals)
    await assert.rejects(farm.imports.plan(csv(RAIN), choices as ImportChoices), { code: 'invalid', message });
  await assert.rejects(farm.imports.plan(csv('')), { code: 'invalid', message: /empty/ });
  await assert.rejects(farm.imports.plan(42 as never), { code: 'invalid', message: /Give a page/ });
});

test('a save that is cancelled on the way keeps nothing, and can be made again', async () => {
  const farm = await localFarm();
  const days = Array.from({ length: 100 }, (_, at) => new Date(Date.UTC(2020, 0, at + 1)).toISOString().slice(0, 10));
  const plan = await farm.imports.plan(csv(['Date,Rain (mm)', ...days.map((day) => `${day},1.5`)].join(' / ')));
  const stop = new AbortController();
  await assert.rejects(plan.save({ signal: stop.signal, progress: () => stop.abort() }), { name: 'AbortError' });
  assert.deepEqual([await farm.log.load(), await farm.term.load(), await farm.drafts.keys()], [[], [], []]);
  assert.equal((await plan.save()).logs.length, 100);
});
