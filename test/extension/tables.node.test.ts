import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readTable } from '../../extension/tables/quantities.js';

/** Rows are written with `|` between cells, and `#` before a row that the page marks as a heading. */
function read(text: string, language?: string) {
  const rows = text.split('\n').map((line) => ({
    cells: line
      .replace(/^\s*#/, '')
      .split('|')
      .map((cell) => cell.trim()),
    heading: /^\s*#/.test(line),
  }));
  const reading = readTable({ rows, language });
  assert.ok('candidates' in reading);
  return reading;
}

const taken = (text: string, language?: string) =>
  read(text, language).candidates.flatMap(({ use, label, value, unit }) =>
    use ? `${label} = ${value} ${unit}`.trim() : [],
  );

describe('a captured table', () => {
  it('takes units from their own column, and leaves ratings and target ranges alone', () => {
    const table = `# Test | Result | Unit | Optimum | Rating
      pH | 6.4 | | 6.0-7.0 | Good
      Phosphorus (P) | 42 | ppm | 30 | High
      Magnesium (Mg) | 110 | mg/kg | 50 - 100 | High
      CEC | 12.1 | meq/100 g | | `;
    assert.deepEqual(taken(table), [
      'pH = 6.4',
      'Phosphorus (P) = 42 ppm',
      'Magnesium (Mg) = 110 mg/kg',
      'CEC = 12.1 meq/100 g',
    ]);
  });

  it('takes units from the heading, the row’s name or the cell', () => {
    assert.deepEqual(taken('# Date | Rain (mm) | High °C | Wind, km/h\n3 May | 4.2 | 18 | 12'), [
      '3 May: Rain = 4.2 mm',
      '3 May: High = 18 °C',
      '3 May: Wind = 12 km/h',
    ]);
    assert.deepEqual(taken('Calcium (ppm) | 900\nMagnesium (Mg) | 80 lb/ac\nOrganic matter | 3.4%'), [
      'Calcium = 900 ppm',
      'Magnesium (Mg) = 80 lb/ac',
      'Organic matter = 3.4 %',
    ]);
  });

  it('joins headings of several rows', () => {
    const table =
      '# Day | Temperature | Temperature | Rain\n# Day | Max | Min | Rain\n | °F | °F | in\n3 | 71 | −2 | 0.25';
    assert.deepEqual(taken(table), [
      'Day 3: Temperature Max = 71 °F',
      'Day 3: Temperature Min = -2 °F',
      'Day 3: Rain = 0.25 in',
    ]);
  });

  it('reads a table that runs across', () => {
    assert.deepEqual(taken('pH | P (ppm) | K (ppm)\n6.5 | 42 | 180'), ['pH = 6.5', 'P = 42 ppm', 'K = 180 ppm']);
  });

  it('passes over a title, sections, empty rows and repeated headings', () => {
    const table = `Soil test 2026 | Soil test 2026\n | \nNutrient | Result\nMajor | Major\nN | 12\n | \nNutrient | Result\nK | 80`;
    assert.equal(read(table).title, 'Soil test 2026');
    assert.deepEqual(taken(table), ['N = 12', 'K = 80']);
  });

  it('does not take years or sample numbers for results', () => {
    assert.deepEqual(taken('Crop | 2024 | 2025\nKale | 120 | 140'), ['Kale: 2024 = 120', 'Kale: 2025 = 140']);
    assert.deepEqual(taken('Year | Yield (t)\n2024 | 8'), ['2024: Yield = 8 t']);
    assert.deepEqual(taken('Sample no. | pH\n10432 | 6.1'), ['10432: pH = 6.1']);
  });

  it('learns the decimal mark from the table’s own numbers', () => {
    assert.deepEqual(taken('pH | 6,4\nCa | 1.200\nB | 1,250'), ['pH = 6.4', 'Ca = 1200', 'B = 1.25']);
    assert.deepEqual(taken('pH | 6.4\nCa | 1,200\nB | 1.250', 'de'), ['pH = 6.4', 'Ca = 1200', 'B = 1.25']);
    assert.deepEqual(taken('Seeds | 1.200.000\nPlants | 1.200'), ['Seeds = 1200000', 'Plants = 1200']);
  });

  it('offers both readings where nothing settles them', () => {
    for (const table of ['Ca | 1,200\nK | 80', 'Ca | 1.200\nK | 80', 'Ca | 1,200\nK | 8,5\nP | 8.5']) {
      const [{ value, use, choices }] = read(table).candidates;
      assert.deepEqual({ value, use, choices }, { value: '', use: false, choices: ['1.2', '1200'] }, table);
    }
  });

  it('gives no number for a cell that is not plainly one', () => {
    const cells = [
      '<0.5',
      '< 0,5 ppm',
      '>200',
      '≤1',
      'n/a',
      'N.D.',
      '-',
      'T',
      '6.0-7.0',
      '6 – 7',
      '3 to 5',
      '5 ± 1',
      '~5',
    ];
    cells.push(
      '12/05',
      '12.05.2026',
      '2026-05-12',
      '12 May',
      '9:30',
      '6.5¹',
      '10³',
      '6.5*',
      '(12)',
      '2 million',
      '5k',
      '42 H',
      '007',
      '1:1',
    );
    for (const cell of [...cells, '12\n345']) {
      const { candidates } = readTable({ rows: [{ cells: ['K', '80'] }, { cells: ['B', cell] }] }) as any;
      assert.deepEqual([candidates[1].value, candidates[1].use, !!candidates[1].doubt], ['', false, true], cell);
    }
  });

  it('reads any number right or not at all, whichever country wrote it', () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'es-ES', 'sv-SE', 'en-IN');
    const numbers = fc.array(fc.tuple(fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.nat(4)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(locales, numbers, (locale, pairs) => {
      const values = pairs.map(([digits, places]) => digits / 10 ** places);
      const rows = values.map((value) => ({
        cells: ['Ca', value.toLocaleString(locale, { maximumFractionDigits: 4 })],
      }));
      const { candidates } = readTable({ rows, language: locale }) as any;
      assert.equal(candidates.length, values.length);
      candidates.forEach(({ value, choices }: any, at: number) =>
        assert.ok((choices ?? [value]).map(Number).includes(values[at]), rows[at].cells[1]),
      );
    });
    fc.assert(property, { seed: 6, numRuns: 2000 });
  });

  it('takes 1,000 rows, and refuses one more', () => {
    const rows = (count: number) => [
      { cells: ['Cow', 'kg'] },
      ...Array.from({ length: count }, (_, at) => ({ cells: [`Cow ${at}`, '500'] })),
    ];
    assert.equal((readTable({ rows: rows(1000) }) as any).candidates.length, 1000);
    assert.deepEqual(readTable({ rows: rows(1001) }), { tooLong: 1001 });
  });

  it('gives nothing for a table of words', () => {
    assert.deepEqual(read('# Crop | Family\nKale | Brassica\nLeek | Allium').candidates, []);
    assert.deepEqual(read(' | ').candidates, []);
  });
});
