import { stocksIn, type Stock } from '../../model/stock.js';
import type { Entity } from '../../model/types.js';
import { sameUnit } from '../../model/unit-names.js';
import { measureOf } from '../../model/units.js';
import { readAmount, setOnlyAmount } from '../amounts.js';
import { nameOf } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import type { Job } from '../job.js';
import { readAssets, refuse, termNamed, UNIT } from '../read-input.js';
import type { JobInputs } from '../types.js';

const ADJUSTMENTS = { count: 'reset', use: 'decrement', receive: 'increment' } as const;
const CHANGES = Object.keys(ADJUSTMENTS) as (keyof typeof ADJUSTMENTS)[];

/** farmOS keeps a stock for each pair of unit and measure, so an amount must get both from the stock that is meant. */
function stockMeant(records: JobRecords, asset: Entity, unit: string | undefined): Omit<Stock, 'value'> {
  if (asset.meta.partial) refuse('asset', `The stock of ${nameOf(asset)} is not on this device yet.`);
  const all = stocksIn(asset.attributes.inventory);
  const exact = all.filter(({ units }) => units === (unit ?? ''));
  const [meant, other] = exact.length ? exact : all.filter(({ units }) => !unit || sameUnit(units, unit));
  const listed = all.map(({ units, measure }) => [units, measure && `(${measure})`].join(' ').trim()).join(', ');
  if (other) refuse('amount', `${nameOf(asset)} has several stocks that this could mean: ${listed}.`);
  if (!meant && all.length)
    records.warn('new-stock', `This starts a stock in ${unit}. ${nameOf(asset)} has: ${listed}.`);
  return meant ?? { units: unit ?? '', measure: measureOf(unit ?? '') ?? '' };
}

export const stock: Job<JobInputs['stock']> = {
  type: 'log--observation',
  inputs: { asset: 'needed', amount: 'needed', change: 'needed' },

  isRecordedBy: async (records, log) =>
    Boolean((await records.referred(log, 'quantity'))[0]?.relationships.inventory_asset),

  async read(records, log, input) {
    const { change } = input;
    if (change !== undefined && !CHANGES.includes(change))
      refuse('change', `This is not one of: ${CHANGES.join(', ')}.`);
    const [given, second] = (await readAssets(records, 'asset', input.asset)) ?? [];
    if (second) refuse('asset', 'Give only one.');
    const amount = readAmount(records, 'amount', input.amount);
    const quantity = await setOnlyAmount(records, log, 'amount', amount && { value: amount.value });
    if (!quantity) return;
    records.update(quantity, { inventory_asset: given, inventory_adjustment: change && ADJUSTMENTS[change] });
    const [asset] = await records.referred(quantity, 'inventory_asset');
    const before = await records.unitOf(quantity);
    if (!asset || !(given || (amount?.unit && amount.unit !== before))) return;
    const { units, measure } = stockMeant(records, asset, amount?.unit ?? (before || undefined));
    records.update(quantity, { measure, units: units ? await termNamed(records, 'amount', UNIT, units) : null });
  },

  async name(records, log) {
    const [quantity] = await records.referred(log, 'quantity');
    const change = CHANGES.find((name) => ADJUSTMENTS[name] === quantity?.attributes.inventory_adjustment);
    if (!quantity || !change) return '';
    const stocked = await records.namesIn(quantity, 'inventory_asset');
    return records.name(change, { stock: stocked, amount: await records.amountIn(log) });
  },
};
