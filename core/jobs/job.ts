import type { Entity, Props } from '../model/types.js';
import type { JobRecords } from './job-records.js';

/** What one job means. A form fills in the log by itself, and so needs only `finish` and `name`. */
export interface Job<Input> {
  /** The type of its first log. */
  readonly type: string;
  readonly presets?: Props;
  /** `needed` cannot be left out or emptied, and `once` cannot be revised. */
  readonly inputs: { readonly [Name in keyof Input]-?: 'needed' | 'optional' | 'once' };
  /** Whether a log records this job, whoever made it. */
  isRecordedBy(records: JobRecords, log: Entity): boolean | Promise<boolean>;
  /** Writes the input that is given into the records. `log` is new, or as it was before it is revised. */
  read(records: JobRecords, log: Entity, input: Partial<Input>): Promise<void>;
  /** Checks and completes the records, however they were filled in. */
  finish?(records: JobRecords, log: Entity): Promise<void>;
  /** Without it, farmOS makes up a name. */
  name?(records: JobRecords, log: Entity): Promise<string>;
  /** Adds what follows from a new log, once that is finished. */
  follow?(records: JobRecords, log: Entity, input: Partial<Input>): Promise<void>;
}

/** The log is being planned, and not revised. */
export const isPlanned = ({ meta }: Entity): boolean => meta.isNew && !meta.state;

/** Checks and completes a job's log, and names it if it has no name. */
export async function finishLog(
  records: JobRecords,
  job: Omit<Job<never>, 'inputs' | 'read' | 'follow'>,
  log: Entity,
): Promise<Entity> {
  await job.finish?.(records, log);
  const name = records.latest(log).attributes.name || (await job.name?.(records, log));
  return records.update(log, { name });
}
