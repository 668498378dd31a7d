import { formatValue, type Entity, type Farm, type QuantityValue } from '../../core/index.js';
import { getLocale } from './locale.js';
import { namesOf, refsOf } from './records.js';

/** One quantity, with the names of what it refers to. */
export interface Amount {
  readonly quantity: Entity;
  /** Its label, or else its material or the asset whose stock it changes. */
  readonly label: string;
  readonly value?: QuantityValue;
  readonly unit: string;
}

export const words = (...parts: unknown[]): string => parts.filter(Boolean).join(' ');

/** A figure that was worked out, rounded for reading. */
export const figure = (value: number, options: Intl.NumberFormatOptions = {}): string =>
  value.toLocaleString(getLocale(), {
    ...(Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 }),
    ...options,
  });

export async function amountOf(farm: Farm, quantity: Entity): Promise<Amount> {
  const { attributes, relationships } = quantity;
  const names = async (name: string) => (await namesOf(farm, relationships[name])).join(', ');
  const label = String(attributes.label ?? '') || (await names('material_type')) || (await names('inventory_asset'));
  const value = attributes.value as QuantityValue | null;
  return { quantity, label, value: value?.denominator ? value : undefined, unit: await names('units') };
}

/** Those of a log's quantities that the device has. */
export async function amountsOf(farm: Farm, log: Entity): Promise<Amount[]> {
  const quantities = await Promise.all(refsOf(log.relationships.quantity).map(({ id }) => farm.quantity.get(id)));
  return Promise.all(
    quantities.filter((quantity) => quantity !== undefined).map((quantity) => amountOf(farm, quantity)),
  );
}

const SIGNS: Record<string, string> = { increment: '+', decrement: '−', reset: '= ' };

/** Such as "Rain 12.5 mm" or "Hay −8 bales". */
export function amountText({ quantity, label, value, unit }: Amount): string {
  const sign = SIGNS[String(quantity.attributes.inventory_adjustment)] ?? '';
  return words(label, value && words(sign + formatValue(value, getLocale()), unit).replaceAll(' ', '\u00a0'));
}
