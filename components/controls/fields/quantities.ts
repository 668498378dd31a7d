import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { parseNumber, type BundleSchema } from '../../../core/index.js';
import { isRef } from '../../../core/model/index.js';
import { chevronIcon, icon } from '../../base/icons.js';
import { localNumber } from '../../base/numbers.js';
import { findRecord } from '../../base/records.js';

import {
  help,
  isBlank,
  isOffered,
  isTyped,
  labelled,
  listOf,
  type Control,
  type FixedQuantity,
  type FormField,
  type Typed,
  type Values,
} from './field.js';
import { itemOf, partOf, removeButton } from './groups.js';
import { select } from './inputs.js';
import { longList } from './long-list.js';
import { numberInput, numberQuestion, question } from './number.js';
import { farmsUnit, isDoubleMinus, isMereReference, isNeeded, rowOf, rowSchema } from './quantity-row.js';
import { registeredTag } from './registry.js';
import './units.js';
import type { AmountReading } from './units.js';

const IN_SIGHT = ['value', 'units', 'label', 'measure'];

/** One row's control, whose parts belong to the quantity's own type. */
function rowAt(control: Control, at: number) {
  const item = itemOf(control, at);
  const row = rowOf(item.value);
  const schema = rowSchema(control.form.farm, control.form.type, row);
  return { row, schema, item: { ...item, value: row, form: { ...control.form, type: schema?.type ?? '' } } };
}

function valueControl(item: Control, field: FormField, hasUnits: boolean): TemplateResult {
  const control = partOf(item, field);
  const row = rowOf(item.value);
  // Once the user moves on, the "kg" of "12 kg" shows where it will be saved.
  const moveUnit = ({ target }: Event) => {
    const parsed = isTyped(row.value) ? parseNumber(row.value.typed, row.value.locale) : undefined;
    if (!hasUnits || parsed?.kind !== 'number' || !parsed.unit) return;
    const { typed: was, locale } = row.value as Typed;
    const reading = (target as Element)
      .closest('.pair')
      ?.parentNode?.querySelector<AmountReading>('farm-field-reading');
    // Until the farm's units are known, the unit stays in the value, and saving finds the farm's word for it.
    if (!reading?.units) return;
    const units = farmsUnit(parsed.unit, reading.units) ?? parsed.unit;
    item.set({ ...row, value: { typed: localNumber(parsed.value, locale), locale, was }, units });
  };
  return labelled(control, html`<div @focusout=${moveUnit}>${numberInput(control)}</div>`);
}

/**
 * farmOS keeps a stock for each pair of measure and unit, so an adjustment without them would start a second one.
 * Where the asset has just one stock, an empty pair is filled from it.
 */
async function suggestStock(item: Control, asset: unknown): Promise<void> {
  if (!isRef(asset)) return;
  const [stock, other] = listOf<Values>((await findRecord(item.form.farm, asset))?.attributes.inventory);
  if (!stock || other) return;
  item.set((row: Values | undefined) =>
    row?.inventory_asset === asset && isBlank([row.units, row.measure])
      ? { ...row, units: stock.units || null, measure: stock.measure || null }
      : row,
  );
}

function part(item: Control, { fields, type }: BundleSchema, name: string, own: Partial<FormField> = {}): unknown {
  const described = fields[name];
  if (!described) return '';
  const field = { ...described, description: undefined, ...own };
  const control = partOf(item, field);
  if (registeredTag(field, type)) return item.form.render(control);
  const labels: Record<string, string> = { value: msg('Value'), units: msg('Unit') };
  const named = { ...field, label: own.label ?? labels[name] ?? field.label };
  // Where the units are empty, moving a typed unit there overwrites nothing.
  if (name === 'value') return valueControl(item, named, isBlank(rowOf(item.value).units));
  if (name === 'units') return html`<farm-field-units .control=${{ ...control, field: named }}></farm-field-units>`;
  if (name !== 'inventory_asset') return item.form.render(control);
  const set = (asset: unknown) => {
    control.set(asset);
    void suggestStock(item, asset);
  };
  return item.form.render({ ...control, set });
}

function stockQuestion(item: Control): unknown {
  const row = rowOf(item.value);
  if (!isTyped(row.value)) return '';
  const { typed, locale } = row.value;
  const parsed = parseNumber(typed, locale);
  if (parsed.kind !== 'number' || !isDoubleMinus(row, parsed.value)) return '';
  const amount = `${localNumber(parsed.value.slice(1), locale)} ${parsed.unit ?? ''}`.trim();
  const take = (way: string) => () => item.set({ ...row, value: { typed: amount, locale }, inventory_adjustment: way });
  return question(`${item.path}.value`, [
    [msg(str`Decrease by ${amount}`), take('decrement')],
    [msg(str`Increase by ${amount}`), take('increment')],
  ]);
}

/** What stands under an amount: how it was read, and what is still open. */
const amountNotes = (item: Control, { fields }: BundleSchema) =>
  fields.value &&
  html`<farm-field-reading role="status" .control=${item}></farm-field-reading>
    ${numberQuestion(partOf(item, fields.value))}${stockQuestion(item)}`;

function typeChoice(item: Control, schema: BundleSchema): unknown {
  const options = item.form.farm.schema.list('quantity').map(({ type, label }) => ({ value: type, label }));
  // farmOS cannot change the type of a quantity that it has.
  if (options.length < 2 || rowOf(item.value).id) return '';
  const field = { ...item.field, name: 'type', label: msg('Kind of quantity'), required: true, options };
  return select({ ...partOf(item, item.form.translated(field)), value: schema.type });
}

function quantityRow(control: Control, at: number): TemplateResult {
  const { row, schema, item } = rowAt(control, at);
  const name = msg(str`Quantity ${at + 1}`);
  const remove = removeButton(control, at, name);
  if (!schema || isMereReference(row)) {
    return html`<div class="box item" data-path=${item.path}>
      <p class="hint">${msg('This quantity is not on this device yet. It stays as it is.')}</p>
      ${remove}${help(item)}
    </div>`;
  }
  const others = Object.values(schema.fields).filter((field) => isOffered(field) && !IN_SIGHT.includes(field.name));
  const filled = others.filter((field) => !isBlank(row[field.name])).length;
  const wanted = others.some((field) => field.required || `${item.path}.${field.name}` in item.form.errors);
  return html`<div class="box quantity" role="group" aria-label=${name} data-path=${item.path}>
    <div class="pair">${part(item, schema, 'value')}${part(item, schema, 'units')}${remove}</div>
    ${amountNotes(item, schema)}
    <div class="pair">${part(item, schema, 'label')}${part(item, schema, 'measure')}</div>
    <details ?open=${wanted}>
      <summary>
        ${icon(chevronIcon)}${msg('Details')}${filled ? html`<span class="badge success">${filled}</span>` : ''}
      </summary>
      <div class="parts">${typeChoice(item, schema)}${others.map((field) => part(item, schema, field.name))}</div>
    </details>
    ${help(item)}
  </div>`;
}

export const quantityRows = (control: Control): TemplateResult =>
  html`${longList(control, (at) => quantityRow(control, at))}`;

function fixedQuantity(control: Control, { label, ask, required = false }: FixedQuantity, at: number): unknown {
  const { row, schema, item } = rowAt(control, at);
  if (!schema || !ask.length) return help(item);
  const unit = !ask.includes('units') && typeof row.units === 'string' ? ` (${row.units})` : '';
  const amount = html`<div class="field">
    <div class="pair">
      ${part(item, schema, 'value', { label: label + unit, required })}
      ${ask.includes('units') ? part(item, schema, 'units') : ''}
    </div>
    ${amountNotes(item, schema)}
  </div>`;
  const other = (name: string) =>
    name === 'units' && ask.includes('value') ? '' : part(item, schema, name, { required: required && isNeeded(name) });
  return html`${ask.map((name) => (name === 'value' ? amount : other(name)))}${help(item)}`;
}

/** The quantities of a quick form: each under its own label, with only the parts that the definition asks for. */
export function fixedQuantities(control: Control): TemplateResult {
  const { fixed = [] } = control.field;
  return html`<div class="fixed" data-path=${control.path}>
    ${fixed.map((quantity, at) => fixedQuantity(control, quantity, at))}${help(control)}
  </div>`;
}
