// The rules by which farmOS works out an asset's inventory from the quantities of logs.
import { readValue } from './decimal.js';
import { listOf } from './same.js';

/** An asset has one for each pair of measure and unit. Either may be empty, and `units` is the term's name. */
export interface Stock {
  readonly measure: string;
  readonly units: string;
  readonly value: string;
}

export interface Adjustment extends Omit<Stock, 'value'> {
  /** `reset`, `increment` or `decrement`. */
  readonly how: unknown;
  readonly value: unknown;
}

/** Amounts are added as whole numbers of this part, so that 0.1 and 0.2 make 0.3. */
const DECIMALS = 18;
const ONE = 10n ** BigInt(DECIMALS);

function toParts(given: unknown): bigint {
  const [, whole, decimals = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(typeof given === 'string' ? given : '') ?? [];
  if (whole) return BigInt(whole + decimals.padEnd(DECIMALS, '0').slice(0, DECIMALS));
  const value = readValue(given);
  return value && typeof value === 'object' ? (BigInt(value.numerator) * ONE) / BigInt(value.denominator) : 0n;
}

/** Rounded to the nine decimals that a quantity can have. */
function toText(parts: bigint): string {
  const rounded = ((parts < 0n ? -parts : parts) + 500_000_000n) / 1_000_000_000n;
  const digits = String(rounded).padStart(10, '0');
  return `${parts < 0n && rounded ? '-' : ''}${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0+$/, '');
}

const keyOf = ({ measure, units }: Omit<Stock, 'value'>) => `${measure} ${units}`;

/** `adjustments` are in the order of their logs. */
export function stockAfter(opening: readonly Stock[], adjustments: readonly Adjustment[]): Stock[] {
  const stocks = new Map<string, Omit<Stock, 'value'> & { parts: bigint }>();
  for (const { measure, units, how, value } of [
    ...opening.map((it) => ({ ...it, how: 'increment' })),
    ...adjustments,
  ]) {
    const stock = stocks.get(keyOf({ measure, units })) ?? { measure, units, parts: 0n };
    if (how === 'reset') stock.parts = toParts(value);
    else if (how === 'increment') stock.parts += toParts(value);
    else if (how === 'decrement') stock.parts -= toParts(value);
    stocks.set(keyOf(stock), stock);
  }
  return [...stocks.values()].map(({ measure, units, parts }) => ({ measure, value: toText(parts), units }));
}

/** What there was before the adjustments. Behind a reset that cannot be known, and is given as 0. */
export const stockBefore = (closing: readonly Stock[], adjustments: readonly Adjustment[]): Stock[] =>
  stockAfter(
    closing,
    stockAfter([], adjustments).map((stock) => ({ ...stock, how: 'decrement' })),
  );

export const stocksIn = (inventory: unknown) => listOf(inventory) as readonly Stock[];

/** A stock of 0 is as good as none. */
export const sameStock = (a: unknown, b: unknown): boolean =>
  stockAfter(
    stocksIn(a),
    stocksIn(b).map((stock) => ({ ...stock, how: 'decrement' })),
  ).every(({ value }) => value === '0');
