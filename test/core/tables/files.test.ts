import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { strToU8, zipSync, zlibSync } from 'fflate';
import { writeXlsx } from 'hucre/xlsx';
import { LIMITS, readTables } from '../../../core/index.js';
import { pdfOf, pdfOfStreams, placed, RAIN_PDF, type Placed } from './pdf-file.js';
import { fileOf, read, refusal } from './support.js';

const workbook = async (...sheets: object[]) =>
  fileOf(
    (await writeXlsx({ sheets: sheets.map((sheet, at) => ({ name: `Sheet${at + 1}`, ...sheet })) as any })) as BlobPart,
  );
const formatted = (value: unknown, numFmt: string) => ({ value, style: { numFmt } });

describe('a workbook', () => {
  it('gives stored values, dates, percentages and the unit of a format', async () => {
    const cells = new Map([
      ['1,0', formatted(new Date('2024-05-17T06:30:00Z'), 'dd/mm/yyyy hh:mm')],
      ['1,1', formatted(1.255, '0.0')],
      ['1,2', formatted(0.145, '0%')],
      ['1,3', formatted(1.125, '0 "kg"')],
    ]);
    const rows = [
      ['Time', 'Yield (t)', 'Moisture', 'Weight', 'Sum of squares'],
      [0, 0, 0, 0, 0.1 + 0.2],
    ];
    assert.deepEqual(await read(await workbook({ rows, cells })), [
      '2024-05-17 06:30 Yield=1.255 t; Moisture=14.5 %; Weight=1.125 kg; Sum of squares=0.3',
    ]);
  });

  it('follows merged cells, and leaves out what is hidden', async () => {
    const rows = [
      ['Field', 'Nitrate', null, 'Factor'],
      [null, 'ppm', 'lb/ac'],
      ['North', 11, 44, 4],
      [null, 12, 48, 4],
      ['Old', 1, 4, 4],
    ];
    const merges = [
      { startRow: 0, endRow: 0, startCol: 1, endCol: 2 },
      { startRow: 2, endRow: 3, startCol: 0, endCol: 0 },
    ];
    const shown = { rows, merges, columns: [{}, {}, {}, { hidden: true }], rowDefs: new Map([[4, { hidden: true }]]) };
    assert.deepEqual(await read(await workbook(shown, { rows, hidden: true })), [
      '[North] Nitrate=11 ppm; Nitrate=44 lb/ac',
      '[North] Nitrate=12 ppm; Nitrate=48 lb/ac',
    ]);
  });

  it('reads every row of a long sheet, and the sheet after it', async () => {
    const rows = Array.from({ length: 2500 }, (_, at) => [`Ewe <${at}>`, at + 0.5]);
    const file = await workbook(
      { rows: [['Name', 'Weight (kg)'], ...rows] },
      {
        name: 'Rams',
        rows: [
          ['Name', 'Weight (kg)'],
          ['Ram', 95],
        ],
      },
    );
    const [ewes, rams] = await readTables(file);
    assert.deepEqual(
      ewes.records.map(({ subject, quantities }) => [subject, quantities[0].value]),
      rows,
    );
    assert.equal(rams.title, 'Rams');
  });
});

describe('a PDF', () => {
  const pdf = (...pages: Placed[][]) => read(fileOf(pdfOf(...pages)));

  it('keeps a value in its column where the one before is empty, and takes the sampling date', async () => {
    const above = placed(['Reported: 22 May 2024|||Sampled: 17 May 2024'], 50);
    const rows = [
      'Sample|Lab|Soil|Buffer|Iron|Zinc',
      'ID|Number|pH|pH|ppm|ppm',
      '1|28051|7.0|||3.3',
      '2|28052|6.7|6.9||3.8',
    ];
    assert.deepEqual(await pdf([...above, ...placed(rows)]), [
      '2024-05-17 [1] Soil pH=7; Zinc=3.3 ppm',
      '2024-05-17 [2] Soil pH=6.7; Buffer pH=6.9; Zinc=3.8 ppm',
    ]);
  });

  it('goes on over a page with no header of its own', async () => {
    const first = [...placed(['Tag|Weight (kg)', 'A1|40.5']), ...placed(['Page 1 of 2'], 780)];
    assert.deepEqual(await pdf(first, placed(['A2|45.0'])), ['[A1] Weight=40.5 kg', '[A2] Weight=45 kg']);
  });

  it('reads headings that are turned, and keeps a footnote apart from its figure', async () => {
    const turned = (text: string, x: number): Placed => [text, x, 100, { turned: true }];
    const page: Placed[] = [
      ['Plot', 40, 100],
      turned('Yield (t)', 140),
      turned('Moisture (%)', 230),
      ...placed(['A|6.5|14.0'], 114),
      ['1', 144, 110, { size: 6 }],
    ];
    assert.deepEqual(await pdf(page), ['[A] Yield=6.5 t ?marked; Moisture=14 %']);
  });

  it('takes no value from the scale of a chart beside the table', async () => {
    const scale = ['2.50', '2.00', '1.50', '1.00', '0.50'].map((text, at): Placed => [text, 400, 100 + at * 14]);
    assert.deepEqual(await pdf([...placed(['Crop|Bid ($/bu)', 'Corn|4.25', 'Oats|3.10']), ...scale]), [
      '[Corn] Bid=4.25 $/bu',
      '[Oats] Bid=3.1 $/bu',
    ]);
  });

  it('leaves out the rest of that chart: its title, its foot and its legend', async () => {
    const scale = ['2.50', '2.00', '1.50', '1.00', '0.50'].map((text, at): Placed => [text, 300, 103 + at * 11]);
    const rest: Placed[] = [
      ['Corn prices', 380, 86],
      ...['J', 'F', 'M', 'A'].map((text, at): Placed => [text, 340 + at * 40, 160]),
      ['2023', 350, 174],
      ['2024', 420, 174],
    ];
    const table = placed(
      ['Crop|Bid ($/bu)', ...['Corn', 'Oats', 'Rye', 'Peas', 'Flax'].map((crop) => `${crop}|4.25`)],
      104,
    );
    const records = await pdf([...table, ...scale, ...rest]);
    assert.deepEqual(
      records,
      ['Corn', 'Oats', 'Rye', 'Peas', 'Flax'].map((crop) => `[${crop}] Bid=4.25 $/bu`),
    );
  });

  it('keeps a column of a table that falls evenly, as a scale does', async () => {
    const rows = [50, 40, 30, 20, 10].map((left, at) => `2024-05-1${at}|${left}`);
    assert.equal((await pdf(placed(['Date|Feed (kg)', ...rows])))[4], '2024-05-14 Feed=10 kg');
  });

  it('joins a label that wraps around the line of its value, and finds a date below its label', async () => {
    const list: Placed[] = [
      ...placed(['Soil pH|6.4'], 200),
      ['Soluble salts', 40, 214],
      ['0.7', 130, 220],
      ['mmhos/cm', 40, 226],
      ...placed(['Sodium ppm|14'], 240),
    ];
    const form = placed(['Date Received|Date Reported', '17-May-2024|20-May-2024'], 100, 200);
    assert.deepEqual(await pdf([...form, ...list]), [
      '2024-05-17 Soil pH=6.4; Soluble salts=0.7 mmhos/cm; Sodium=14 ppm',
    ]);
  });

  it('reads lines of a label, a colon and a value', async () => {
    assert.deepEqual(await pdf(placed(['Crop: Wheat', 'Moisture: 30%', 'pH: 7.0'])), ['Moisture=30 %; pH=7']);
  });

  it('leaves the globals of another pdf.js alone', async () => {
    const own = Object.assign(globalThis, { pdfjsLib: 'theirs' });
    await readTables(fileOf(RAIN_PDF));
    assert.deepEqual([own.pdfjsLib, (own as any).pdfjsWorker], ['theirs', undefined]);
  });
});

describe('a source that cannot be read', () => {
  const bytes = (text: string) => fileOf(Buffer.from(text, 'latin1'));
  const sources: Record<string, () => unknown> = {
    empty: () => ' \n',
    'not-a-source': () => 12,
    'old-workbook': () => bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'),
    'other-archive': () => fileOf(zipSync({ 'notes.txt': strToU8('hay') })),
    'scanned-pdf': () => fileOf(pdfOfStreams(['0 0 600 800 re f'])),
    picture: () => bytes('\x89PNG\r\n\x1a\n'),
    damaged: async () => (await workbook({ rows: [['Rain'], [1]] })).slice(0, 900),
    'unknown-format': () => '{"rain": [1, 2]}',
    'needs-browser': () => '<table><tr><td>Rain<td>1</table>',
  };
  for (const [cause, make] of Object.entries(sources))
    it(`is refused as ${cause}`, async () => assert.equal(await refusal(await make()), `invalid ${cause}`));

  it('is refused as damaged when a PDF is cut short', async () => {
    assert.equal(await refusal(fileOf(RAIN_PDF.slice(0, 60))), 'invalid damaged');
  });
});

describe('the limits', () => {
  it('refuses too many rows, columns, cells, pages or bytes', async () => {
    assert.equal(await refusal(`Tag,Weight\n${'A,1\n'.repeat(LIMITS.tableRows + 200)}`), 'limit tableRows');
    assert.equal(await refusal(`Tag  Weight\n${'A    1.5\n'.repeat(LIMITS.tableRows + 200)}`), 'limit tableRows');
    assert.equal(await refusal(`${'1,'.repeat(LIMITS.tableColumns + 1)}\n`.repeat(2)), 'limit tableColumns');
    assert.equal(await refusal(`${'1,'.repeat(500)}\n`.repeat(6200)), 'limit tableCells');
    assert.equal(await refusal(fileOf(pdfOfStreams(Array(LIMITS.pdfPages + 1).fill('')))), 'limit pdfPages');
    assert.equal(await refusal(new File(Array(101).fill(new Blob([new Uint8Array(1e6)])), 'big')), 'limit readBytes');
  });

  it('refuses a workbook or a PDF that unpacks past the limit, even one that says that it does not', async () => {
    const spaces = new Uint8Array(LIMITS.readBytes + 1).fill(32);
    const zip = zipSync({ 'xl/worksheets/sheet1.xml': spaces }, { level: 1 });
    assert.equal(await refusal(fileOf(zip)), 'limit readBytes');
    const entry = Buffer.from(zip).lastIndexOf('PK\x01\x02');
    for (const size of [22, entry + 24]) new DataView(zip.buffer).setUint32(size, 10, true);
    assert.equal(await refusal(fileOf(zip)), 'limit readBytes');
    const stream = Buffer.from(zlibSync(spaces, { level: 1 })).toString('latin1');
    assert.equal(await refusal(fileOf(pdfOfStreams([stream], '/Filter/FlateDecode'))), 'limit readBytes');
  });

  it('stops when it is asked to', async () => {
    const stop = new AbortController();
    const reading = readTables(`Tag,Weight\n${'A,1.5\n'.repeat(100_000)}`, { signal: stop.signal });
    setTimeout(() => stop.abort(), 0);
    await assert.rejects(reading, { name: 'AbortError' });
  });
});
