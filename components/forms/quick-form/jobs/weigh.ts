import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { Entity, Farm } from '../../../../core/index.js';
import { unitKey } from '../../../../core/model/index.js';
import { amountsOf, figure, words } from '../../../base/amounts.js';
import { awaited } from '../../../base/awaited.js';
import { shortDay } from '../../../base/dates.js';
import { findRecord, refsOf } from '../../../base/records.js';
import {
  dailyGain,
  gainText,
  isBodyWeight,
  noonOf,
  readWeighings,
  signed,
  type Weighings,
} from '../../../base/weighings.js';
import { isTyped, type Control, type FormField, type Values } from '../../../controls/fields/field.js';
import { JobFormPlan } from './job-form-plan.js';
import { enteredIn, firstRow, suggestUnit } from './rows.js';
import { focusWhenReady, withSuggestions } from './suggestions.js';

const MOST_WAITING = 30;

/** Who has been weighed today, and the last of them with the unit of that weight. */
async function weighedToday(farm: Farm) {
  const timestamp = { $gte: new Date(new Date().setHours(0, 0, 0, 0)) };
  const { rows } = await farm.log.totals({
    filter: { timestamp },
    by: 'asset',
    own: true,
    eachLabel: true,
    deviceOnly: true,
  });
  const ids = rows.filter(isBodyWeight).map(({ key }) => key);
  const [log] = ids.length
    ? await farm.log.load({ filter: { type: 'observation', asset: ids, timestamp }, limit: 1 })
    : [];
  const [ref] = refsOf(log?.relationships.asset);
  return { ids, last: ref && (await findRecord(farm, ref)), unit: log && (await amountsOf(farm, log))[0]?.unit };
}

/** Those not weighed today that are in the last one's group, or else in its place. */
async function stillToWeigh(farm: Farm): Promise<Entity[]> {
  const { ids, last } = await weighedToday(farm);
  const field = ['group', 'location'].find((name) => refsOf(last?.relationships[name]).length);
  const near = field && { [field]: refsOf(last?.relationships[field]).map(({ id }) => id) };
  const animals = await farm.asset.load({
    filter: { type: 'animal', archived: false, ...near },
    limit: ids.length + MOST_WAITING,
  });
  return animals.filter(({ id }) => !ids.includes(id)).slice(0, MOST_WAITING);
}

function animalControl(control: Control): unknown {
  const onChange = (event: Event) =>
    refsOf((event.target as HTMLInputElement).value).length && focusWhenReady(event, 'quantity.0.value');
  return html`<div @change=${onChange}>
    ${withSuggestions(control, () => stillToWeigh(control.form.farm), 'quantity.0.value')}
  </div>`;
}

function outlook({ days, unit, complete }: Weighings, values: Values): unknown {
  const { timestamp } = values;
  const time = noonOf(new Date(isTyped(timestamp) ? `${timestamp.typed.split('T')[0]}T12:00` : (timestamp as string)));
  const [last, before] = days.filter((day) => day.time <= time).reverse();
  if (!last) return complete ? msg('Not weighed yet') : msg('No earlier weight is on this device.');
  const entered = enteredIn(firstRow(values));
  const weight = unitKey(entered.unit) === unitKey(unit) ? entered.number : undefined;
  const gain = gainText(weight === undefined ? dailyGain(before, last) : dailyGain(last, { time, weight }), unit);
  const change = weight === undefined ? '' : words(signed(weight - last.weight), unit);
  const was = msg(str`Last: ${words(figure(last.weight), unit)}, ${shortDay(last.time)}`);
  return weight === undefined
    ? [was, gain].filter(Boolean).join(' · ')
    : html`${was} · <strong>${[change, gain].filter(Boolean).join(', ')}</strong>`;
}

function weightControl(control: Control): unknown {
  const { form } = control;
  const { farm, values } = form;
  const id = refsOf(values.asset)[0]?.id;
  const suggest = async () => {
    if (!id) return undefined;
    suggestUnit(form, (await weighedToday(farm)).unit || (await readWeighings(farm, id, { deviceOnly: true })).unit);
    // Its last weighing may be older than the logs that the device keeps.
    return readWeighings(farm, id, { deviceOnly: false });
  };
  const { units } = firstRow(values);
  const line = (fetched: unknown) =>
    awaited(
      [id, units, fetched],
      async () =>
        id ? readWeighings(farm, id, { deviceOnly: true, unit: typeof units === 'string' ? units : '' }) : undefined,
      (weighings) => weighings && outlook(weighings, values),
    );
  return html`${form.render(control)}
    <p class="outlook" role="status">${awaited([id], suggest, line)}</p>`;
}

export class WeighPlan extends JobFormPlan {
  protected override adapt(field: FormField): FormField {
    if (field.name === 'asset')
      return { ...field, multiple: false, offersAll: false, startsNext: true, control: animalControl };
    return field.name === 'quantity' ? { ...field, control: weightControl } : field;
  }
}
