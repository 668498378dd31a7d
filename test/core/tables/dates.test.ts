import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readTables } from '../../../core/index.js';
import { read } from './support.js';

/** The date of each record, with its doubts. */
const dates = async (table: string, options = {}, corrections = {}) =>
  (await read(table, options, corrections)).map((record) => record.replace(/ ?Rain=\S+/, ''));
const under = (heading: string, ...cells: string[]) =>
  [`${heading};Rain`, ...cells.map((cell) => `${cell};1`)].join('\n');

describe('spellings', () => {
  const days = `2024-05-17|2024/5/17|2024.05.17|20240517|17.05.2024|17.5.24|17/05/2024|5/17/2024|5/17/24|17-05-2024|17 May 2024|17-May-24
    |May 17, 2024|Fri, May 17th 2024|17. Mai 2024|17 de mayo de 2024|17 mai 2024|17MAY2024|45429|2024年5月17日`;
  for (const day of days.split('|').map((one) => one.trim()))
    it(`reads ${day}`, async () => assert.deepEqual(await dates(under('Date', day)), ['2024-05-17']));

  for (const time of [
    '2024-05-17T15:05:00Z',
    '2024-05-17 15:05',
    'May 17 2024 3:05PM',
    '17.05.2024 15.05 Uhr',
    '202405171505',
    '1715958300',
  ])
    it(`reads ${time}`, async () => assert.deepEqual(await dates(under('Time', time)), ['2024-05-17 15:05']));

  it('joins a date that is split over columns', async () => {
    assert.deepEqual(await dates(under('Year;Month;Day;Hour;Minute', '2024;5;17;15;5')), ['2024-05-17 15:05']);
    assert.deepEqual(await dates(under('Year;DOY;Time', '2024;138;1505')), ['2024-05-17 15:05']);
    assert.deepEqual(await dates(under('Year;DOY;UTC', '2024;138;1505')), ['2024-05-17 15:05']);
    assert.deepEqual(await dates(under('Date;Time', '17.05.2024;12:05 am')), ['2024-05-17 00:05']);
  });

  it('joins one whose headings stand twice', async () => {
    assert.deepEqual(await dates('#YY;MM;DD;hh;mm;Rain / #yr;mo;dy;hr;mn; / 2024;05;17;15;05;1'), ['2024-05-17 15:05']);
  });

  it('takes hour 24 as the next midnight', async () => {
    assert.deepEqual(await dates(under('YYYYMMDD;HH', '20240531;24')), ['2024-06-01 00:00']);
  });
});

it('offers the day before for a table of yesterday, as a doubt', async () => {
  const table = 'Yesterday’s data / Rain (mm),4 / High temperature,21';
  const [record] = await read(table, { now: '2024-05-18T09:00:00Z' });
  assert.equal(record, '2024-05-17 Rain=4 mm ?date-guessed; High temperature=21 ?date-guessed');
});

describe('day and month', () => {
  it('is a doubt where they could be either way round', async () => {
    const [{ records }] = await readTables(under('Date', '01/02/2024', '03/03/2024'), {
      language: 'en-GB',
      timeZone: 'UTC',
    });
    assert.deepEqual(
      records.map(({ quantities }) => quantities[0].doubt),
      ['The date could be 2024-02-01 or 2024-01-02.', undefined],
    );
  });

  it('is settled by another row, the heading, the title, or a correction', async () => {
    assert.deepEqual(await dates(under('Date', '01/02/2024', '13/02/2024')), ['2024-02-01', '2024-02-13']);
    assert.deepEqual(await dates(under('Date (mm/dd/yyyy)', '01/02/2024')), ['2024-01-02']);
    assert.deepEqual(await dates(`February 2024\n${under('Date', '01/02/2024')}`), ['2024-02-01']);
    assert.deepEqual(await dates(under('Date', '01/02/2024'), {}, { dateOrder: 'dmy' }), ['2024-02-01']);
  });

  it('finds a year of two digits that comes first', async () => {
    const cells = ['21.04.08', '21.04.09', '21.04.10', '21.04.11'];
    assert.deepEqual(await dates(under('Date', ...cells)), ['2021-04-08', '2021-04-09', '2021-04-10', '2021-04-11']);
  });
});

describe('what only the page says', () => {
  it('takes the month and the year from the title', async () => {
    assert.deepEqual(await dates(`Summary for May 2024\n${under('Day', '1', '2')}`), ['2024-05-01', '2024-05-02']);
    assert.deepEqual(await dates(`Month: May\nYear: 2024\n${under('Day', '1', '2')}`), ['2024-05-01', '2024-05-02']);
  });

  it('runs on over the new year', async () => {
    assert.deepEqual(await dates(`As of 2 January 2025\n${under('Date', 'Dec 31', 'Jan 1')}`), [
      '2024-12-31',
      '2025-01-01',
    ]);
  });

  it('takes days that end today to be of this month, newest first too', async () => {
    const table = under('Date;Time', '1;09:00', '31;21:00');
    assert.deepEqual(await dates(table, { now: '2024-06-01T10:00:00Z' }), ['2024-06-01 09:00', '2024-05-31 21:00']);
  });

  it('doubts any other month, until it is corrected', async () => {
    const [table, now] = [`Last modified: 7 February 2012\n${under('Day', '16', '17')}`, '2024-06-05T10:00:00Z'];
    assert.deepEqual(await dates(table, { now }), ['2024-05-16 ?date-guessed', '2024-05-17 ?date-guessed']);
    assert.deepEqual(await dates(table, { now }, { date: '2023-08' }), ['2023-08-16', '2023-08-17']);
  });

  it('takes the sampling date of several', async () => {
    const above = 'Reported:;2024-05-22\nReceived:;2024-05-20\nSampled:;2024-05-17\n';
    assert.deepEqual(await dates(above + under('Field', 'North')), ['2024-05-17 [North]']);
    assert.deepEqual(await dates(under('Date reported;Date sampled', '2024-05-22;2024-05-17')), ['2024-05-17']);
  });

  it('invents no date', async () => {
    assert.deepEqual(await dates(`Copyright 3 May 2020\n${under('Field', 'North')}`), ['[North]']);
    assert.deepEqual(await dates(under('Tag;Birth date', 'A1;2022-03-01')), ['[A1]']);
  });

  it('doubts every row where the dates are in no known spelling', async () => {
    assert.deepEqual(await dates(under('Date', 'W20/2024')), [' ?date-unread']);
  });

  it('doubts a row whose date is missing or impossible', async () => {
    const table = under('Date', '2024-02-27', '', '2024-02-30', '2024-03-01');
    assert.deepEqual(await dates(table), ['2024-02-27', '2024-02-27 ?date-guessed', ' ?date-unread', '2024-03-01']);
  });
});

describe('zones', () => {
  const stamp = async (heading: string, cell: string) =>
    (await readTables(under(heading, cell), { timeZone: 'America/Chicago' }))[0].records[0].timestamp;

  it('keeps the offset that the cell or the heading states', async () => {
    assert.equal(await stamp('Time', '2024-05-17T15:05:00+05:30'), '2024-05-17T15:05:00+05:30');
    assert.equal(await stamp('Time (edt)', '2024-05-17 15:05'), '2024-05-17T15:05:00-04:00');
    assert.equal(await stamp('Date Time, GMT+02:00', '2024-05-17 15:05'), '2024-05-17T15:05:00+02:00');
  });

  it('otherwise has the offset of the given zone at that time', async () => {
    assert.equal(await stamp('Time', '2024-03-10 01:30'), '2024-03-10T01:30:00-06:00');
    assert.equal(await stamp('Time', '2024-03-10 03:30'), '2024-03-10T03:30:00-05:00');
  });

  it('refuses a zone that does not exist', async () => {
    await assert.rejects(readTables(under('Date', '2024-05-17'), { timeZone: 'Mars' }), {
      code: 'invalid',
      message: /Mars/,
    });
  });
});
