import { html } from 'lit';
import type { Farm } from '../../../../core/index.js';
import { amountsOf } from '../../../base/amounts.js';
import { awaited } from '../../../base/awaited.js';
import { refsOf } from '../../../base/records.js';
import type { Control, FormField } from '../../../controls/fields/field.js';
import { JobFormPlan } from './job-form-plan.js';
import { suggestUnit } from './rows.js';
import { usualAssets, withSuggestions } from './suggestions.js';

/** A phone's number pad has no letters, so the unit is the one that this crop was last harvested in. */
async function lastUnit(farm: Farm, asset: string | undefined): Promise<string | undefined> {
  const [last] = asset ? await farm.log.load({ filter: { type: 'harvest', status: 'done', asset }, limit: 1 }) : [];
  return last && (await amountsOf(farm, last))[0]?.unit;
}

function cropControl(control: Control): unknown {
  const { form, value } = control;
  const { farm } = form;
  const id = refsOf(value)[0]?.id;
  return html`${withSuggestions(control, () => usualAssets(farm, 'harvest', 'asset', { type: 'plant' }), 'quantity.0.value')}
  ${awaited(
    [id],
    async () => suggestUnit(form, await lastUnit(farm, id)),
    () => '',
  )}`;
}

export class HarvestPlan extends JobFormPlan {
  protected override adapt(field: FormField): FormField {
    return field.name === 'asset' ? { ...field, control: cropControl } : field;
  }
}
