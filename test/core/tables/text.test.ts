import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readTables } from '../../../core/index.js';
import { fileOf, read } from './support.js';

describe('the same table, saved in different ways', () => {
  const text = 'Date,Größe (cm),Temp (°C)\n2024-05-17,12.5,-3.25\n2024-05-18,1250,4\n';
  const records = ['2024-05-17 Größe=12.5 cm; Temp=-3.25 °C', '2024-05-18 Größe=1250 cm; Temp=4 °C'];
  const wide = Buffer.from(text, 'utf16le');
  const ways = {
    'UTF-8 with its mark': `\ufeff${text}`,
    'Windows-1252': Buffer.from(text, 'latin1'),
    'Mac Roman': Buffer.from(text.replace('ö', '\x9a').replace('ß', '\xa7').replace('°', '\xa1'), 'latin1'),
    'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16 with no mark, high byte first': Buffer.from(wide).swap16(),
    'Windows line ends': text.replaceAll('\n', '\r\n'),
    'old Mac line ends': text.replaceAll('\n', '\r'),
    tabs: text.replaceAll(',', '\t'),
    'semicolons and decimal commas': text.replaceAll(',', ';').replaceAll('.', ','),
    'a line that names the separator': `sep=|\n${text.replaceAll(',', '|')}`,
    'quotes and decimal commas': text.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`),
    'spaces after the commas': text.replaceAll(',', ', '),
    'a title and empty rows': `Growth, by day\n,,\n${text.replaceAll('\n', '\n,,\n')}`,
    'digits and brackets of full width': text.replace(/[\d()]/g, (sign) =>
      String.fromCharCode(sign.charCodeAt(0) + 0xfee0),
    ),
    'an empty first column': text.replace(/^(?=.)/gm, ','),
    'spaces that line up':
      'Date        Größe (cm)  Temp (°C)\n2024-05-17        12,5      -3,25\n2024-05-18        1250          4',
  };
  for (const [way, content] of Object.entries(ways))
    it(`reads ${way}`, async () => assert.deepEqual(await read(fileOf(content)), records));

  it('gives back any figures, whatever the separator and the decimal mark', async () => {
    const figures = fc.array(
      fc.integer({ min: -5000, max: 80_000 }).filter((figure) => !/99|888/.test(`${figure}`)),
      { minLength: 1, maxLength: 9 },
    );
    const property = fc.asyncProperty(
      figures,
      fc.constantFrom(';', '\t', ',', '    '),
      fc.constantFrom('.', ','),
      async (hundredths, separator, mark) => {
        const cell = (figure: number) =>
          (figure / 100)
            .toFixed(2)
            .replace('.', mark)
            .padStart(separator.length * 2);
        const rows = hundredths.map(
          (figure, at) => `2024-05-1${at}${separator}${separator === mark ? `"${cell(figure)}"` : cell(figure)}`,
        );
        const [table] = await readTables([`Date      ${separator}Level (m)`, ...rows].join('\n'));
        assert.deepEqual(
          table.records.map(({ quantities: [{ value, unit, sure }] }) => [value, unit, sure]),
          hundredths.map((figure) => [figure / 100, 'm', true]),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('keeps a quoted cell with line ends whole, across a long text', async () => {
    const rows = Array.from({ length: 3000 }, (_, at) => `A${at},${at + 0.5},"calm,\nthen ""windy"""`);
    const [{ records }] = await readTables(['Tag,Weight (kg),Notes', ...rows].join('\n'));
    assert.deepEqual(
      records.map(({ quantities }) => quantities[0].value),
      rows.map((_, at) => at + 0.5),
    );
  });
});

describe('text of fixed width', () => {
  const text = (strings: TemplateStringsArray) => fileOf(strings[0].replace(/^ {6}/gm, ''));

  it('reads stacked headings, empty cells, units above and a total below', async () => {
    const file = text`
      Summary for May 2024

      Temperature (C), Rain (mm), Wind speed (km/h)

            MEAN                      WIND
      DAY   TEMP   HIGH   TIME  RAIN SPEED   HIGH
      -------------------------------------------
       01   18,5   23,8  15:46         0,6   12,9
       02   19,0   26,6  14:10   0,7   0,4
      -------------------------------------------
            18,8   26,6      2   0,7   0,5   12,9`;
    assert.deepEqual(await read(file), [
      '2024-05-01 MEAN TEMP=18.5 °C; HIGH (TEMP)=23.8 °C; WIND SPEED=0.6 km/h; HIGH (WIND SPEED)=12.9 km/h',
      '2024-05-02 MEAN TEMP=19 °C; HIGH (TEMP)=26.6 °C; RAIN=0.7 mm; WIND SPEED=0.4 km/h',
    ]);
  });

  it('parts headings that have run together', async () => {
    const file = text`
                   WIND-DIRWIND-SPEED
                        deg       mph
      2024-05-17     109.60      6.01`;
    assert.deepEqual(await read(file), ['2024-05-17 WIND-DIR=109.6 deg; WIND-SPEED=6.01 mph']);
  });

  it('keeps names with spaces and numbers whole', async () => {
    const file = text`
      Field             Area (ha)  Yield (t)
      Long Meadow 2          4.5         31
      3 Oaks                12.0         80`;
    assert.deepEqual(await read(file), ['[Long Meadow 2] Area=4.5 ha; Yield=31 t', '[3 Oaks] Area=12 ha; Yield=80 t']);
  });

  it('goes by order where single spaces part the cells', async () => {
    assert.deepEqual(
      await read('year month day temp rain / 2024 5 9 7.5 12.25 / 2024 5 10 11.25 0 / 2024 10 11 -3 100.5'),
      ['2024-05-09 temp=7.5; rain=12.25', '2024-05-10 temp=11.25; rain=0', '2024-10-11 temp=-3; rain=100.5'],
    );
  });

  it('reads lines of a label, a colon and a value', async () => {
    assert.deepEqual(await read('Sampled: 17 May 2024 / pH: 6.5 / Potassium: 120 ppm'), [
      '2024-05-17 pH=6.5; Potassium=120 ppm',
    ]);
  });
});

it('takes no unit from the table before, where a title stands beside its own narrow table', async () => {
  const text = [
    '   Precipitation (mm)',
    '',
    'Date          Total    Max',
    '2024-05-17     25.5   10.5',
    '2024-05-18     12.5    4.5',
    '',
    '                                  Wind Speed (km/h)',
    'Date        Avg.    Hi',
    '2024-05-17   5.2  60.5',
    '2024-05-18   4.5  41.5',
  ].join('\n');
  assert.equal((await read(text)).at(-1), '2024-05-18 Avg.=4.5 km/h; Hi=41.5 km/h');
});
