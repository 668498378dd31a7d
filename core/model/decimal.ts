import { decimalMark, parseNumber } from './number.js';
import type { QuantityValue } from './types.js';

const MAX_DENOMINATOR = 2_147_483_647;

function exactDecimal(numerator: bigint, denominator: bigint): string | undefined {
  // A denominator below 2^31 that divides any power of ten divides 10^31.
  const scaled = (numerator < 0n ? -numerator : numerator) * 10n ** 31n;
  if (scaled % denominator) return undefined;
  const digits = String(scaled / denominator).padStart(32, '0');
  return `${numerator < 0n ? '-' : ''}${digits.slice(0, -31)}.${digits.slice(-31)}`.replace(/\.?0+$/, '');
}

function fraction(numerator: number, denominator: number): QuantityValue | string {
  if (denominator > MAX_DENOMINATOR)
    return 'farmOS keeps at most nine decimals. Round it, or write a fraction like 1/3.';
  if (!Number.isInteger(numerator) || !Number.isInteger(denominator) || denominator < 1) {
    return 'A fraction needs a whole numerator and a whole denominator above zero.';
  }
  if (!Number.isSafeInteger(numerator)) return 'This number has more than the 15 digits that can be kept exactly.';
  const decimal = exactDecimal(BigInt(numerator), BigInt(denominator));
  return { numerator, denominator, ...(decimal !== undefined && { decimal }) };
}

/** The exact value of a number, a text, `{ decimal }` or `{ numerator, denominator }`; or else what is wrong with it. */
export function readValue(given: unknown): QuantityValue | null | string {
  if (given == null) return null;
  if (typeof given === 'object') {
    const { numerator, denominator, decimal } = given as Record<string, unknown>;
    // The server's own `decimal` is rounded, so the fraction counts first.
    return numerator == null ? readValue(decimal) : fraction(Number(numerator), Number(denominator));
  }
  const isFloat = typeof given === 'number' && !Number.isInteger(given);
  const parsed = parseNumber(isFloat ? given.toPrecision(15) : String(given), 'en');
  if (parsed.kind === 'empty') return null;
  if (parsed.kind === 'invalid') return parsed.message;
  if (parsed.kind === 'ambiguous') return `“${given}” could be ${parsed.choices.join(' or ')}. Write the one you mean.`;
  if (parsed.unit) return `Give the number alone, and “${parsed.unit}” as the units.`;
  const [above = '', below] = parsed.value.split('/');
  if (below) return fraction(Number(above), Number(below));
  return fraction(Number(above.replace('.', '')), 10 ** (above.split('.')[1]?.length ?? 0));
}

/** `12.5`, `12,5` or `1/3`: never rounded, and read back by `parseNumber` in the same locale. */
export function formatValue({ numerator, denominator }: QuantityValue, locale?: string): string {
  const decimal = exactDecimal(BigInt(numerator), BigInt(denominator));
  return decimal?.replace('.', decimalMark(locale)) ?? `${numerator}/${denominator}`;
}
