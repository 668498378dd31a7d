import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatValue, parseNumber } from '../../../core/index.js';
import { sameUnit } from '../../../core/model/unit-names.js';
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

test('an amount in two units, or several times an amount, is worked out exactly', () => {
  const typed = {
    '5lb 3oz': '5.1875 lb',
    '5 lbs. and 3 oz.': '5.1875 lbs.',
    '−5 LB 3½ OZ': '-5.21875 LB',
    '9st 7lb': '9.5 st',
    '2kg 50g': '2.05 kg',
    '1 gal 2 qt': '1.5 gal',
    '1h30': '1.5 h',
    '1h20': '4/3 h',
    '1 Std 15 Min': '1.25 Std',
    '1h 30m 36s': '1.51 h',
    '1:45 h': '1.75 h',
    '5’6”': '5.5 ft',
    '5 ft 3': '5.25 ft',
    '1m 80cm': '1.8 m',
    '2 x 25kg': '50 kg',
    '2X25 kg bags': '50 kg',
    '3×0.1 l': '0.3 l',
    '12,5 kg * 2': '25 kg',
    '3 bags of 25 kg': '75 kg',
    '2 boxes x 5lb 8oz': '11 lb',
    '6 bottles of 33cl': '198 cl',
    '4 x 6 eggs': '24 eggs',
  };
  for (const [text, amount] of Object.entries(typed)) {
    const [value, unit] = amount.split(' ');
    assert.deepEqual(parseNumber(text, 'en'), { kind: 'number', value, unit }, text);
  }
  assert.deepEqual(parseNumber('2 x 1,200 kg', 'en'), { kind: 'ambiguous', choices: ['2400', '2.4'], unit: 'kg' });
});

test('a unit may have digits of its own', () => {
  const units = ['m3', 'm²', 'ft2', 'g/100 ml', 'kg per 100 l', 'kg ha-1', 'kg P2O5/ha', 'ppm NO3-N', 'bags (25 kg)'];
  for (const unit of [...units, 'tray72', 'u7k29a', 'oz', 'Oz', 'l', 'IU', 'onions', 'oranges', 'boxes', '"', '°C']) {
    for (const text of [`5 ${unit}`, `5${unit}`])
      assert.deepEqual(parseNumber(text, 'en'), { kind: 'number', value: '5', unit }, text);
  }
});

test('a second number or a mistyped digit never becomes a unit, and the refusal says which it was', () => {
  const refusal = (text: string) => (parseNumber(text, 'en') as { message?: string }).message ?? `${text} was read`;
  for (const text of ['1O', '1o', '1OO kg', '1Okg', '1Ooz', '2.O', '1O5', '1l5', '1I'])
    assert.match(refusal(text), /letter in place of a digit/);
  const several = ['5kg 3oz', '3oz 5lb', '5lb 3', '1h5', '1h75', '1kg500', '2KG500', '1m80', '2kg-3kg', '5 kg (11 lb)'];
  for (const text of [...several, '2 x 4 m', '2m x 3m', '2 kg x 3 l', '2 x 3 x 4 kg', '1h30 or so', '3 ewes 2 lambs'])
    assert.match(refusal(text), /not one amount/);
});

test('a unit is the same in capitals, in the plural and spelled out, but a megagram is no milligram', () => {
  for (const pair of ['Bales bales', 'bale Bales', 'box boxes', 'lbs lb', 'h hours', 'KG kilos', 'm metres', 'mL ml'])
    assert.ok(sameUnit(...(pair.split(' ') as [string, string])), pair);
  for (const pair of ['Mg mg', 'ML ml', 'm min', 'm ms', 'kg g', 'lb l', 't tons', 'bags bales'])
    assert.ok(!sameUnit(...(pair.split(' ') as [string, string])), pair);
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
