// Exact arithmetic on quantities, which farmOS stores as fractions.
import type { QuantityValue } from './types.js';

/** The denominator is above zero. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

export const ratioOf = ({ numerator, denominator }: QuantityValue): Ratio => [BigInt(numerator), BigInt(denominator)];

/** Takes a plain decimal, such as `0.3048`. */
export function decimalRatio(text: string): Ratio {
  const [whole = '', decimals = ''] = text.split('.');
  return [BigInt(whole + decimals), 10n ** BigInt(decimals.length)];
}

function commonDivisor(a: bigint, b: bigint): bigint {
  while (b) [a, b] = [b, a % b];
  return a;
}

export function plus([a, b]: Ratio, [c, d]: Ratio): Ratio {
  if (b === d) return [a + c, b];
  const common = (b / commonDivisor(b, d)) * d;
  return [a * (common / b) + c * (common / d), common];
}

export const times = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * c, b * d];

/** The divisor is above zero. */
export const over = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d, b * c];

export const isLess = ([a, b]: Ratio, [c, d]: Ratio): boolean => a * d < c * b;

/** It is rounded once, at the end, so a tenth and two tenths give 0.3. */
export const toNumber = ([a, b]: Ratio): number => Number(`${(a * 10n ** 40n) / b}e-40`);
