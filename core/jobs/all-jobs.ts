import type { Job } from './job.js';
import { birth } from './kinds/birth.js';
import { harvest } from './kinds/harvest.js';
import { group, move } from './kinds/move.js';
import { observation } from './kinds/observation.js';
import { planting } from './kinds/planting.js';
import { input, spray } from './kinds/spray.js';
import { stock } from './kinds/stock.js';
import { weigh } from './kinds/weigh.js';
import type { JobName } from './types.js';

/** A log is taken to record the first of these that fits it. */
export const JOBS = { birth, planting, harvest, spray, input, group, move, stock, weigh, observation } as Readonly<
  Record<JobName, unknown>
> as Readonly<Record<JobName, Job<Record<string, unknown>>>>;
