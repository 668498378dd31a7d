import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatValue, parseNumber } from '../../../core/index.js';
import { newFarm } from '../support.js';

const farm = newFarm('farm.example');
const valueOf = (value: unknown) => farm.quantity.create({ value }).attributes.value as any;

test('numbers are read as people type them', () => {
  const typed = {
    '12,5': '12.5',
    '1 200,5': '1200.5',
    '1,200.5': '1200.5',
    '1.200,5': '1200.5',
    "1'200.5": '1200.5',
    '.5': '0.5',
    '1/2': '1/2',
    '1 1/2': '3/2',
    '½': '1/2',
    '1½': '3/2',
    '−3': '-3',
    '-0': '0',
    ' 007 ': '7',
    '1e3': '1000',
    '1\u00a0200': '1200',
    '１２': '12',
    '1,00,000': '100000',
  };
  for (const locale of ['en-US', 'de-DE']) {
    for (const [text, value] of Object.entries(typed))
      assert.deepEqual(parseNumber(text, locale), { kind: 'number', value }, text);
  }
  assert.deepEqual(parseNumber('12 kg', 'en'), { kind: 'number', value: '12', unit: 'kg' });
});

test('a number with two readings gives both, and is never guessed', () => {
  assert.deepEqual(parseNumber('1,200', 'en'), { kind: 'ambiguous', choices: ['1200', '1.2'] });
  assert.deepEqual(parseNumber('1.200', 'de'), { kind: 'ambiguous', choices: ['1200', '1.2'] });
  assert.deepEqual(parseNumber('1.200', 'en'), { kind: 'number', value: '1.2' });
});

test('what is not one number is refused', () => {
  for (const text of ['<0.5', 'n/a', '3-5', '3 to 5', '2 x 4', '1/0', '1.2.3', '1,2,3', '--1', '12 34']) {
    assert.equal(parseNumber(text, 'en').kind, 'invalid', text);
  }
  assert.equal(parseNumber('  ').kind, 'empty');
});

test('a quantity keeps its value exactly', () => {
  assert.deepEqual(valueOf(1.1), { numerator: 11, denominator: 10, decimal: '1.1' });
  assert.deepEqual(valueOf('0.07'), { numerator: 7, denominator: 100, decimal: '0.07' });
  assert.deepEqual(valueOf(0.1 + 0.2), { numerator: 3, denominator: 10, decimal: '0.3' });
  assert.deepEqual(valueOf(0), { numerator: 0, denominator: 1, decimal: '0' });
  assert.deepEqual(valueOf({ decimal: '-1.5' }), { numerator: -15, denominator: 10, decimal: '-1.5' });
  assert.deepEqual(valueOf({ numerator: 1, denominator: 3, decimal: '0.3' }), { numerator: 1, denominator: 3 });
  assert.equal(valueOf(100).decimal, '100');
});

test('a value that farmOS would lose is named by validate', () => {
  for (const [value, cause] of [
    ['0.1234567890123', /nine decimals/],
    ['1,200', /1200 or 1.2/],
    ['12 kg', /units/],
    [NaN, /not a number/],
    ['9'.repeat(20), /15 digits/],
  ] as const) {
    const issues = farm.quantity.validate(farm.quantity.create({ value }));
    assert.deepEqual(
      issues.map(({ field }) => field),
      ['value'],
    );
    assert.match(issues[0].message, cause);
  }
});

test('a value that is written out is read back as the same number, in any locale', () => {
  const denominator = fc.oneof(fc.constantFrom(1, 10, 100, 1000), fc.integer({ min: 1, max: 200 }));
  const check = (numerator: number, denominator: number, locale: string) => {
    const read = parseNumber(formatValue({ numerator, denominator }, locale), locale);
    assert.equal(read.kind, 'number');
    const again = valueOf(read.value);
    assert.equal(BigInt(again.numerator) * BigInt(denominator), BigInt(numerator) * BigInt(again.denominator));
  };
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e6 }), denominator, fc.constantFrom('en', 'de', 'es', 'fr'), check),
    { seed: 1, numRuns: 500 },
  );
});
