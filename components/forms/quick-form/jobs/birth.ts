import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { BundleSchema, Entity, Farm } from '../../../../core/index.js';
import { unitKey } from '../../../../core/model/units.js';
import { awaited } from '../../../base/awaited.js';
import { getLocale } from '../../../base/locale.js';
import { findRecord, nameOf, refsOf } from '../../../base/records.js';
import { grouped, isBlank, listOf, type Control, type FormField, type Values } from '../../../controls/fields/field.js';
import { itemOf, partOf } from '../../../controls/fields/groups.js';
import { rowOf } from '../../../controls/fields/quantity-row.js';
import type { Records } from '../../record-form/records.js';
import { nameWith, listNames } from '../names.js';
import { Plan } from '../plan.js';
import { birthplace, birthplaceControl } from './birthplace.js';
import { amountIn, firstRow, unitOf } from './rows.js';
import { weighingName } from './weigh.js';

/** As many as farmOS's own form takes. */
const MOST_YOUNG = 15;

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
  const quantity = form.farm.schema.get('log--observation')?.fields.quantity;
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

export class BirthPlan extends Plan {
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

  private async addYoung(
    records: Records,
    mother: Entity,
    young: Values,
    at: number,
    timestamp: unknown,
  ): Promise<Entity> {
    const { farm } = this;
    const prefix = `young.${at}.`;
    const tag = String(young.tag ?? '').trim();
    const type = rowOf(listOf(mother.attributes.id_tag)[0]).type;
    const unnamed = () => nameWith(msg(str`Young ${at + 1} of ${'{mother}'}`), { mother: nameOf(mother) });
    const animal = {
      name: isBlank(young.name) ? tag || (await unnamed()) : young.name,
      id_tag: tag ? [{ id: tag, ...(Boolean(type) && { type }) }] : [],
      sex: young.sex,
      archived: Boolean(young.died),
      animal_type: mother.relationships.animal_type,
      farm: mother.relationships.farm,
      parent: [{ type: mother.type, id: mother.id }],
      birthdate: timestamp,
    };
    const asset = await records.add(farm.schema.get(mother.type) as BundleSchema, animal, { prefix });
    const [row, observation] = [firstRow(young), farm.schema.get('log--observation')];
    if (observation && !isBlank(row.value)) {
      if (!(await unitOf(farm, row))) records.complain(`${prefix}quantity.0.units`, msg('Fill in this field.'));
      const name = await weighingName(nameOf(asset), await amountIn(farm, row));
      const quantity = [{ ...row, measure: 'weight' }];
      await records.add(observation, { name, timestamp, status: 'done', asset: [asset], quantity }, { prefix });
    }
    return asset;
  }

  protected override async prepare(values: Record<string, unknown>, records: Records): Promise<void> {
    const [ref] = refsOf(values.mother);
    const mother = ref && (await findRecord(this.farm, ref));
    if (!ref) return;
    if (!mother?.relationships.animal_type)
      return records.complain('mother', msg('Some fields are not on this device yet.'));
    Object.assign(values, await birthplace(this.farm, values, records));
    // The birth date must be the log's time to the second, or the farm edits each animal again.
    values.timestamp ??= new Date();
    const young = [];
    for (const [at, one] of listOf(values.young).map(rowOf).entries())
      young.push(await this.addYoung(records, mother, one, at, values.timestamp));
    const names = listNames(young.map(nameOf));
    Object.assign(values, {
      asset: young,
      is_movement: !isBlank(values.location),
      is_group_assignment: !isBlank(values.group),
      name: isBlank(values.name) ? await nameWith(msg(str`Birth: ${'{names}'}`), { names }) : values.name,
    });
  }
}
