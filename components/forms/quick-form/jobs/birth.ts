import { msg } from '@lit/localize';
import { html } from 'lit';
import type { BundleSchema, Entity, Farm } from '../../../../core/index.js';
import { addLitter, MOST_YOUNG, type AskedYoung } from '../../../../core/jobs/index.js';
import { unitKey } from '../../../../core/model/index.js';
import { awaited } from '../../../base/awaited.js';
import { getLocale } from '../../../base/locale.js';
import { nameOf, refsOf } from '../../../base/records.js';
import { grouped, isBlank, listOf, type Control, type FormField, type Values } from '../../../controls/fields/field.js';
import { itemOf, partOf } from '../../../controls/fields/groups.js';
import { rowOf } from '../../../controls/fields/quantity-row.js';
import type { Records } from '../../record-form/records.js';
import { birthplace, birthplaceControl } from './birthplace.js';
import { JobFormPlan } from './job-form-plan.js';
import { firstRow } from './rows.js';

const WEIGHING = 'log--observation';

const plainField = (name: string, label: string, kind: FormField['kind']): FormField => ({
  ...{ name, label, kind, isRenamed: true },
  ...{ relationship: false, multiple: false, required: false, computed: false, bookkeeping: false },
});

/** The farm's own word for kilograms or pounds, whichever it has, or else the region's unit. */
async function usualUnit(farm: Farm): Promise<string> {
  const preferred = /-US\b/.test(getLocale()) ? ['lb', 'kg'] : ['kg', 'lb'];
  const names = (await farm.term.load({ filter: { type: 'unit' } })).map(nameOf);
  return preferred.flatMap((key) => names.filter((name) => unitKey(name) === key))[0] ?? `${preferred[0]}`;
}

const withUnit = (young: Values, units: unknown): Values =>
  isBlank(firstRow(young)) ? { ...young, quantity: [{ units }] } : young;

/** Once there is a mother, the young's weights get their unit. */
function motherControl(control: Control): unknown {
  const { form } = control;
  const [ref] = refsOf(control.value);
  const giveUnits = async () => {
    const units = ref && (await usualUnit(form.farm));
    if (units) form.other('young')?.set((young: unknown) => listOf<Values>(young).map((one) => withUnit(one, units)));
  };
  return html`${form.render(control)}${awaited([ref?.id], giveUnits, () => '')}`;
}

function renderYoung(control: Control, at: number, count: number) {
  const { form } = control;
  const item = itemOf(control, at);
  const part = (field: FormField) => form.render(partOf(item, field));
  const sex = form.farm.schema.get('asset--animal')?.fields.sex;
  const quantity = form.farm.schema.get(WEIGHING)?.fields.quantity;
  const fixed = [{ label: msg('Weight'), ask: ['value', 'units'] }];
  return html`<div
    class="box young"
    role="group"
    aria-label=${count > 1 ? `${control.field.label} ${at + 1}` : control.field.label}
  >
    <div class="pair">
      ${part(plainField('tag', msg('Tag'), 'string'))}${part(plainField('name', msg('Name'), 'string'))}
    </div>
    ${sex ? part({ ...sex, description: undefined }) : ''}
    ${quantity ? part({ ...quantity, description: undefined, fixed }) : ''}
    ${part(plainField('died', msg('Did not survive'), 'boolean'))}
  </div>`;
}

function youngControl(control: Control): unknown {
  const young = listOf<Values>(control.value);
  const count = young.length;
  const setCount = (wanted: number) =>
    control.set(Array.from({ length: wanted }, (_, at) => young[at] ?? withUnit({}, firstRow(young[0] ?? {}).units)));
  const chip = (label: string, wanted: number, isOn?: boolean) =>
    html`<button
      type="button"
      class="chip"
      part="chip"
      aria-pressed=${isOn ?? count === wanted}
      @click=${() => setCount(wanted)}
    >
      ${label}
    </button>`;
  return grouped(
    control,
    html`<div class="row">
        ${[msg('One'), msg('Twins'), msg('Triplets')].map((label, at) => chip(label, at + 1))}
        ${count < MOST_YOUNG ? chip(count > 3 ? `${count} +` : msg('More'), Math.max(4, count + 1), count > 3) : ''}
      </div>
      ${young.map((_, at) => renderYoung(control, at, count))}`,
  );
}

export class BirthPlan extends JobFormPlan {
  override get presets(): Values {
    return { young: [{}] };
  }

  protected override adapt(field: FormField): FormField | FormField[] {
    if (field.name === 'location')
      return [{ ...plainField('followed', '', 'unknown'), control: birthplaceControl }, field];
    if (field.name !== 'mother') return field;
    return [
      { ...field, control: motherControl },
      { ...plainField('young', msg('Young'), 'unknown'), control: youngControl },
    ];
  }

  private async readYoung(records: Records, young: Values, at: number): Promise<AskedYoung> {
    const row = firstRow(young);
    const rows = isBlank(row.value) || !this.farm.schema.get(WEIGHING) ? [] : [row];
    const [weight] = await records.quantities(WEIGHING, rows, `young.${at}.quantity`);
    const [tag, name, sex] = [young.tag, young.name, young.sex].map((text) => String(text ?? '').trim());
    return { tag, name, sex, died: Boolean(young.died), weight: weight as Entity | undefined };
  }

  override async compose(records: Records, schema: BundleSchema, entered: Values): Promise<Entity> {
    const values = { ...entered, ...(await birthplace(this.farm, entered, records)) };
    const log = await this.readLog(records, schema, values);
    const litter: AskedYoung[] = [];
    for (const [at, young] of listOf(values.young).map(rowOf).entries())
      litter.push(await this.readYoung(records, young, at));
    return this.finish(records, log, (job) => addLitter(job, log, litter));
  }
}
