import type { Entity } from '../../model/types.js';
import { measureOf } from '../../model/units.js';
import { readAmount, setOnlyAmount } from '../amounts.js';
import type { JobRecords } from '../job-records.js';
import type { Job } from '../job.js';
import { readAssets, refuse } from '../read-input.js';
import type { JobInputs } from '../types.js';

export async function setWeight(records: JobRecords, log: Entity, at: string, given: unknown): Promise<void> {
  const amount = readAmount(records, at, given);
  if (amount?.unit && (measureOf(amount.unit) ?? 'weight') !== 'weight') refuse(at, `${amount.unit} is not a weight.`);
  await setOnlyAmount(records, log, at, amount, { measure: 'weight' });
}

export const weigh = {
  type: 'log--observation',
  inputs: { assets: 'needed', amount: 'needed' },

  async isRecordedBy(records, log) {
    const [first] = log.type === 'log--observation' ? await records.referred(log, 'quantity') : [];
    return first?.attributes.measure === 'weight' && !first.relationships.inventory_asset;
  },

  async read(records, log, { assets, amount }) {
    records.update(log, { asset: await readAssets(records, 'assets', assets) });
    await setWeight(records, log, 'amount', amount);
  },

  async finish(records, log) {
    const [weight] = await records.referred(log, 'quantity');
    if (!weight?.attributes.value || !records.isChanged(weight)) return;
    if (!weight.relationships.units) records.complain(weight, 'units', 'required');
    records.update(weight, { measure: weight.attributes.measure ?? 'weight' });
  },

  name: async (records, log) =>
    records.name('weigh', { animal: await records.namesIn(log, 'asset'), amount: await records.amountIn(log) }),
} satisfies Job<JobInputs['weigh']>;
