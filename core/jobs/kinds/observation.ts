import type { Job } from '../job.js';
import { readAssets, readPlaces } from '../read-input.js';
import type { JobInputs } from '../types.js';

export const observation: Job<JobInputs['observation']> = {
  type: 'log--observation',
  inputs: { assets: 'optional', location: 'optional' },
  isRecordedBy: (_, log) => log.type === 'log--observation',

  async read(records, log, { assets, location }) {
    records.update(log, {
      asset: await readAssets(records, 'assets', assets),
      location: await readPlaces(records, 'location', location),
    });
  },
};
