import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Review, tablesToOffer, type Choices } from '../../../core/imports/index.js';
import { ENGLISH } from '../../../core/imports/words.js';
import type { Farm } from '../../../core/index.js';
import { add, localFarm } from '../local/support.js';
import { amountsOn, csv, logsOn, RAIN } from './support.js';

/** Saves a table as the element does, after a person has made these choices. */
async function reviewed(farm: Farm, rows: string, choose: (series: string[]) => Choices = () => ({}), url = '') {
  const [sheet] = await tablesToOffer(csv(rows));
  const screen = { changed() {}, chose() {} };
  const review = new Review({
    farm,
    sheet: sheet!,
    origin: { name: 'station', url },
    reading: {},
    words: ENGLISH,
    screen,
  });
  const { table, choices } = await review.settled();
  review.choose({ ...choices, ...choose(table.reading.series.map(({ id }) => id)) });
  await review.save().finally(() => review.close());
}

test('choices about columns are remembered for the header, and those about rows are not', async () => {
  const farm = await localFarm();
  await reviewed(farm, RAIN, ([rain, high]) => ({
    type: 'log--activity',
    linesOff: { 'row 2': true },
    series: { [high!]: { off: true }, [rain!]: { measure: 'rate' } },
    corrections: { series: { [rain!]: { label: 'Gauge', unit: 'in' } } },
  }));
  await reviewed(farm, 'Date;Rain (mm);High (°C) / 20.05.2024;1,5;20 / 21.05.2024;2;20');
  assert.deepEqual(await amountsOn(farm), ['Gauge 12.5 in', 'Gauge 3 in', 'Gauge 1.5 in', 'Gauge 2 in']);
  assert.deepEqual(
    [...(await farm.log.load()), ...(await farm.quantity.load())].map((it) => it.attributes.measure ?? it.type),
    [...Array(4).fill('log--activity'), ...Array(4).fill('rate')],
  );
});

test('a remembered date order is not forced on a file that settles its own', async () => {
  const farm = await localFarm();
  await reviewed(farm, 'Date,Rain (mm) / 03/04/2024,2 / 11/07/2024,1', () => ({ corrections: { dateOrder: 'dmy' } }));
  await reviewed(farm, 'Date,Rain (mm) / 02/05/2024,2 / 09/08/2024,1');
  await reviewed(farm, 'Date,Rain (mm) / 01/05/2024,2 / 01/25/2024,1');
  assert.deepEqual(
    (await logsOn(farm)).map(({ timestamp }) => new Date(timestamp).toDateString().slice(4, 10)),
    ['Jan 05', 'Jan 25', 'Apr 03', 'May 02', 'Jul 11', 'Aug 09'],
  );
});

test('the asset that was chosen for a tag is remembered, and one that was created is found', async () => {
  const farm = await localFarm();
  const { type, id } = await add(farm, 'asset', { type: 'animal', name: 'Fern' });
  const scale = 'Date,Tag,Weight (kg) / 2024-05-17,77,35 / 2024-05-17,78,36 / 2024-05-17,79,37';
  const subjects = { 77: { type, id }, 78: 'create', 79: 'skip' } as const;
  await reviewed(farm, scale, () => ({ subjects, assetValues: { animal_type: 'Sheep' } }));
  await reviewed(farm, scale.replaceAll('-05-', '-06-'));
  assert.deepEqual(
    [(await logsOn(farm)).map(({ about }) => about), (await farm.asset.load()).length],
    [['Fern', '78', 'Fern', '78'], 2],
  );
});
