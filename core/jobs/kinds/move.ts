import { refsIn } from '../../model/same.js';
import type { Entity } from '../../model/types.js';
import { nameOf } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import { isPlanned, type Job } from '../job.js';
import { readAssets, readPlaces, refuse } from '../read-input.js';
import type { JobInputs } from '../types.js';

/** farmOS follows the present locations, or groups, from those of the log, and refuses to arrive at one of its assets. */
async function refuseCircle(records: JobRecords, log: Entity, field: 'location' | 'group'): Promise<void> {
  const assets = refsIn(records.latest(log).relationships.asset).map(({ id }) => id);
  const reached = new Map((await records.referred(log, field)).map((asset) => [asset.id, asset]));
  for (const asset of reached.values()) {
    if (assets.includes(asset.id)) refuse(field, `${nameOf(asset)} cannot be put in itself.`);
    for (const next of await records.referred(asset, field)) reached.set(next.id, next);
  }
}

export const move: Job<JobInputs['move']> = {
  type: 'log--activity',
  presets: { is_movement: true },
  inputs: { assets: 'needed', location: 'needed' },
  isRecordedBy: (_, log) => Boolean(log.attributes.is_movement),

  async read(records, log, { assets, location }) {
    const asset = await readAssets(records, 'assets', assets);
    const fixed = asset?.find(({ attributes }) => attributes.is_fixed);
    if (fixed) refuse('assets', `${nameOf(fixed)} is fixed, and cannot be moved.`);
    records.update(log, { asset, location: await readPlaces(records, 'location', location) });
    if (assets || location) await refuseCircle(records, log, 'location');
  },

  name: async (records, log) =>
    records.name('move', {
      assets: await records.namesIn(log, 'asset'),
      places: await records.namesIn(log, 'location'),
    }),
};

export const group: Job<JobInputs['group']> = {
  type: 'log--observation',
  presets: { is_group_assignment: true },
  inputs: { assets: 'needed', group: 'optional' },
  isRecordedBy: (_, log) => Boolean(log.attributes.is_group_assignment),

  async read(records, log, input) {
    if (isPlanned(log) && input.group === undefined) refuse('group', 'Give a group, or an empty list for none.');
    records.update(log, {
      asset: await readAssets(records, 'assets', input.assets),
      group: await readAssets(records, 'group', input.group),
    });
    if (input.assets || input.group) await refuseCircle(records, log, 'group');
  },

  async name(records, log) {
    const [assets, groups] = [await records.namesIn(log, 'asset'), await records.namesIn(log, 'group')];
    return records.name(groups ? 'group' : 'ungroup', { assets, groups });
  },
};
