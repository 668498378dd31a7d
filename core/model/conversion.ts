// Converts between units by their legal definitions. Tons, gallons, pints, bushels and hundredweights are left out:
// each has several sizes, and a term's name does not say which is meant.
import { decimalRatio, over, plus, times, type Ratio } from './ratio.js';

/** By kind, each unit's usual symbol with its size in the first. */
const SIZES: readonly Readonly<Record<string, string>>[] = [
  {
    kg: '1',
    µg: '0.000000001',
    mg: '0.000001',
    g: '0.001',
    dt: '100',
    t: '1000',
    lb: '0.45359237',
    oz: '0.028349523125',
  },
  { m: '1', mm: '0.001', cm: '0.01', km: '1000', in: '0.0254', ft: '0.3048', yd: '0.9144', mi: '1609.344' },
  { L: '1', mL: '0.001', dL: '0.1', hL: '100', 'cm³': '0.001', 'dm³': '1', 'm³': '1000', 'ft³': '28.316846592' },
  { 'm²': '1', ha: '10000', 'km²': '1000000', 'ft²': '0.09290304', ac: '4046.8564224' },
  { s: '1', min: '60', h: '3600', d: '86400', week: '604800' },
  { Pa: '1', hPa: '100', mbar: '100', kPa: '1000', cbar: '1000', bar: '100000', MPa: '1000000' },
];

function factor(from: string, to: string): Ratio | undefined {
  if (from === to) return [1n, 1n];
  const sizes = SIZES.find((kind) => Object.hasOwn(kind, from) && Object.hasOwn(kind, to));
  return sizes && over(decimalRatio(sizes[from] ?? ''), decimalRatio(sizes[to] ?? ''));
}

/** Takes symbols, such as `lb` or `kg/ha`. Gives undefined for two that cannot be converted. */
export function converter(from: string, to: string): ((value: Ratio) => Ratio) | undefined {
  if (from === '°F' && to === '°C') return (value) => times(plus(value, [-32n, 1n]), [5n, 9n]);
  if (from === '°C' && to === '°F') return (value) => plus(times(value, [9n, 5n]), [32n, 1n]);
  const [ours, theirs] = [from.split('/'), to.split('/')];
  const factors = ours.map((part, at) => factor(part, theirs[at] ?? ''));
  if (ours.length !== theirs.length || !factors.every((it) => it !== undefined)) return undefined;
  const whole = factors.reduce(over);
  return (value) => times(value, whole);
}
