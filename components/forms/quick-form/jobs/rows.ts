// What the jobs' controls need of a quantity's row, as a form holds it.
import { parseNumber } from '../../../../core/index.js';
import { localNumber } from '../../../base/numbers.js';
import { isBlank, listOf, type FormContext, type Values } from '../../../controls/fields/field.js';
import { rowOf } from '../../../controls/fields/quantity-row.js';
import { asTyped } from '../../../controls/fields/read.js';

export const firstRow = (values: Values): Values => rowOf(listOf(values.quantity)[0]);

/** What has been entered, as far as it can be read. A unit that is a term has no name here. */
export function enteredIn({ value, units }: Values): { number?: number; text: string; unit: string } {
  const { numerator, denominator, decimal } = rowOf(value);
  const typed = asTyped(
    denominator ? (decimal ?? `${numerator}/${denominator}`) : typeof value === 'number' ? `${value}` : value,
  );
  const parsed = typed && parseNumber(typed.typed, typed.locale);
  const given = typeof units === 'string' ? units.trim() : '';
  if (parsed?.kind !== 'number') return { text: '', unit: given };
  const number = parsed.value
    .split('/')
    .map(Number)
    .reduce((above, below) => above / below);
  return { number, text: localNumber(parsed.value), unit: parsed.unit ?? given };
}

/** Fills in the first row's unit, unless the user has given one, there or beside the number. */
export function suggestUnit(form: FormContext, units: string | undefined): void {
  const isOpen = (row: Values) => isBlank(row.units) && !enteredIn(row).unit;
  if (!units || !isOpen(firstRow(form.values))) return;
  form.other('quantity')?.set((rows: unknown) => {
    const [first = {}, ...others] = listOf(rows).map(rowOf);
    return [isOpen(first) ? { ...first, units } : first, ...others];
  });
}
