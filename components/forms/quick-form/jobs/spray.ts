import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Entity, Farm } from '../../../../core/index.js';
import { amountsOf, amountText, type Amount } from '../../../base/amounts.js';
import { awaited } from '../../../base/awaited.js';
import { shortDay } from '../../../base/dates.js';
import { icon, plusIcon, syncIcon } from '../../../base/icons.js';
import { refsOf, timeOf } from '../../../base/records.js';
import { isBlank, listOf, thenFocus, type Control, type FormField } from '../../../controls/fields/field.js';
import { rowOf } from '../../../controls/fields/quantity-row.js';
import { JobFormPlan } from './job-form-plan.js';
import { newsOf, usualAssets, withSuggestions } from './suggestions.js';

interface Spray {
  readonly log: Entity;
  readonly amounts: readonly Amount[];
}

/** The latest input of products that had a rate or used equipment. */
async function lastSpray(farm: Farm): Promise<Spray | undefined> {
  for (const log of await farm.log.load({ filter: { type: 'input', status: 'done' }, limit: 30 })) {
    const amounts = (await amountsOf(farm, log)).filter(
      ({ quantity }) => refsOf(quantity.relationships.material_type).length,
    );
    const isSpray = refsOf(log.relationships.equipment).length || amounts.some(({ unit }) => unit.includes('/'));
    if (amounts.length && isSpray) return { log, amounts };
  }
  return undefined;
}

function fieldsControl(control: Control): unknown {
  const { form } = control;
  const { farm } = form;
  const hasProducts = listOf(form.values.quantity).some(
    (row) => !isBlank([rowOf(row).value, rowOf(row).material_type]),
  );
  const offer = (last?: Spray) => {
    if (!last) return '';
    const repeat = () => {
      const rows = last.amounts.map(({ quantity: { type, attributes, relationships }, unit }) => {
        const { value, measure, label } = attributes;
        return { type, value, measure, label, units: unit, material_type: relationships.material_type };
      });
      form.other('quantity')?.set(rows);
      form.other('equipment')?.set(last.log.relationships.equipment);
    };
    return html`<button type="button" class="button repeat" ?disabled=${hasProducts} @click=${repeat}>
      ${icon(syncIcon)}
      <span class="grow">
        ${msg('Repeat the last one')}
        <span class="hint">${[shortDay(timeOf(last.log)), ...last.amounts.map(amountText)].join(' · ')}</span>
      </span>
    </button>`;
  };
  return html`${awaited<Spray | undefined>([farm, ...newsOf(farm)], () => lastSpray(farm), offer)}
  ${withSuggestions(control, () => usualAssets(farm, 'input', 'location', { type: 'land', land_type: ['field', 'paddock'] }))}`;
}

function productsControl(control: Control): unknown {
  const { form, field, path } = control;
  const rows = listOf(control.value);
  const [first, other] = field.fixed ?? [];
  const fixed = [first, other, ...rows.slice(2).map(() => other)].filter((it) => it !== undefined);
  const add = (event: Event) => {
    control.set(fixed.map((_, at) => rows[at] ?? {}).concat({ type: 'material' }));
    thenFocus(event, `${path}.${fixed.length}.material_type`);
  };
  const labelled = (it: FormField) =>
    it.name === 'material_type' ? { ...it, label: msg('Product'), multiple: false } : it;
  const render = (part: Control) => form.render({ ...part, field: labelled(part.field) });
  return html`${form.render({ ...control, form: { ...form, render }, field: { ...field, fixed } })}
    <div class="row">
      <button type="button" class="button" part="button" @click=${add}>${icon(plusIcon)}${msg('Product')}</button>
    </div>`;
}

const sprayerControl = (control: Control): unknown =>
  withSuggestions(control, () => usualAssets(control.form.farm, 'input', 'equipment', { type: 'equipment' }));

const CONTROLS: Record<string, FormField['control']> = {
  location: fieldsControl,
  quantity: productsControl,
  equipment: sprayerControl,
};

export class SprayPlan extends JobFormPlan {
  protected override adapt(field: FormField): FormField {
    return { ...field, control: CONTROLS[field.name] };
  }
}
