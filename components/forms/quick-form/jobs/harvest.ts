import { msg, str } from '@lit/localize';
import { html } from 'lit';
import type { Farm } from '../../../../core/index.js';
import { amountsOf } from '../../../base/amounts.js';
import { awaited } from '../../../base/awaited.js';
import { findRecord, nameOf, namesOf, refsOf } from '../../../base/records.js';
import { isBlank, type Control, type FormField } from '../../../controls/fields/field.js';
import { nameWith, listNames } from '../names.js';
import { Plan } from '../plan.js';
import { amountIn, firstRow, suggestUnit, withMeasures } from './rows.js';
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

export class HarvestPlan extends Plan {
  protected override adapt(field: FormField): FormField {
    return field.name === 'asset' ? { ...field, control: cropControl } : field;
  }

  /** A planting goes by its crop, since its own name often starts with a season and a bed. */
  private async crops(assets: unknown): Promise<string> {
    const names = refsOf(assets).map(async (ref) => {
      const asset = await findRecord(this.farm, ref);
      const crops = await namesOf(this.farm, asset?.relationships.plant_type);
      return crops.length || !asset ? crops : [nameOf(asset)];
    });
    return listNames([...new Set((await Promise.all(names)).flat())]);
  }

  protected override async prepare(values: Record<string, unknown>): Promise<void> {
    values.quantity = await withMeasures(this.farm, values.quantity);
    const [amount, crop] = [await amountIn(this.farm, firstRow(values)), await this.crops(values.asset)];
    if (isBlank(values.name)) values.name = await nameWith(msg(str`Harvest ${'{amount} {crop}'}`), { amount, crop });
  }
}
