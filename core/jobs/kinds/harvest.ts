import { fillMeasures, readAmount, setOnlyAmount } from '../amounts.js';
import { nameOf } from '../job-farm.js';
import type { Job } from '../job.js';
import { readAssets, readText } from '../read-input.js';
import type { JobInputs } from '../types.js';

export const harvest: Job<JobInputs['harvest']> = {
  type: 'log--harvest',
  inputs: { assets: 'optional', amount: 'needed', lot: 'optional' },
  isRecordedBy: (_, log) => log.type === 'log--harvest',

  async read(records, log, { assets, amount, lot }) {
    records.update(log, { asset: await readAssets(records, 'assets', assets), lot_number: readText('lot', lot) });
    await setOnlyAmount(records, log, 'amount', readAmount(records, 'amount', amount));
  },

  finish: fillMeasures,

  /** A planting goes by its crop, since its own name often starts with a season and a bed. */
  async name(records, log) {
    const crops = (await records.referred(log, 'asset')).map(async (asset) => {
      const types = await records.referred(asset, 'plant_type');
      return (types.length ? types : [asset]).map(nameOf);
    });
    const crop = records.list([...new Set((await Promise.all(crops)).flat())]);
    return records.name('harvest', { amount: await records.amountIn(log), crop });
  },
};
