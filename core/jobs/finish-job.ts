import type { Entity } from '../model/types.js';
import { JOBS } from './all-jobs.js';
import type { JobRecords } from './job-records.js';
import { finishLog } from './job.js';
import type { JobName } from './types.js';

/** Applies a job's rules to a new log that a form has filled in, and gives the log. */
export const finishJob = (records: JobRecords, name: JobName, log: Entity): Promise<Entity> =>
  finishLog(records, JOBS[name], log);
