// The calls of `farm.jobs`.
import { ValidationError } from '../model/errors.js';
import { isEmpty, refsIn } from '../model/same.js';
import { nowSeconds, toSeconds } from '../model/time.js';
import type { Entity, Fields } from '../model/types.js';
import { JOBS } from './all-jobs.js';
import { nameOf, type JobFarm } from './job-farm.js';
import { planOf } from './job-plan.js';
import { JobRecords } from './job-records.js';
import { finishLog, type Job } from './job.js';
import { checkKeys, readRecord, readText, refuse } from './read-input.js';
import type { JobName, JobOptions, JobPlan } from './types.js';

type AnyJob = Job<Record<string, unknown>>;

const isBlank = (value: unknown) => isEmpty(typeof value === 'string' ? value.trim() : value);

function checkInput(job: AnyJob | undefined, input: Fields, { isNew }: { isNew: boolean }): void {
  checkKeys('', input, [...Object.keys(job?.inputs ?? {}), 'timestamp', 'notes']);
  for (const [name, need] of Object.entries(job?.inputs ?? {})) {
    const isGiven = input[name] !== undefined;
    if (need === 'needed' && (isNew || isGiven) && isBlank(input[name])) refuse(name, 'This is needed.');
    if (need === 'once' && !isNew && isGiven) refuse(name, 'This made logs of their own. Revise those.');
  }
}

/** The fields of the input that every job takes. What is dated ahead is pending. */
function commonFields({ timestamp, notes }: Fields) {
  const time = timestamp === undefined ? undefined : toSeconds(timestamp);
  if (timestamp !== undefined && time === undefined)
    refuse('timestamp', 'Give a Date, Unix seconds, or a text like 2024-05-01T12:00:00Z.');
  const status = time !== undefined && time > nowSeconds() ? 'pending' : undefined;
  return { timestamp: time, status, notes: readText('notes', notes) };
}

async function recordsFor(farm: JobFarm, options: JobOptions = {}): Promise<JobRecords> {
  checkKeys('options.', options, ['locale', 'names']);
  try {
    Intl.getCanonicalLocales(options.locale);
  } catch {
    // The refusal says what `Intl` would.
    refuse('options.locale', 'Give a language tag, such as de-CH.');
  }
  // The first call on the device waits for the stored schemas, and refuses if nobody is signed in.
  await farm.entity('log').get('');
  if (!farm.schema.list('log').length)
    throw new ValidationError('This device does not know the farm’s record types yet. Sync first.');
  return new JobRecords(farm, options);
}

export async function plan(farm: JobFarm, name: JobName, given: object, options?: JobOptions): Promise<JobPlan> {
  if (!Object.hasOwn(JOBS, name)) refuse('job', `“${name}” is not one of: ${Object.keys(JOBS).sort().join(', ')}.`);
  const [job, input] = [JOBS[name], given as Fields];
  checkInput(job, input, { isNew: true });
  const records = await recordsFor(farm, options);
  if (!farm.schema.get(job.type)) refuse('job', `This farm has no record type ${job.type}.`);
  const log = records.add(job.type, { ...job.presets, ...commonFields(input) });
  await job.read(records, log, input);
  const finished = await finishLog(records, job, log);
  await job.follow?.(records, finished, input);
  return planOf(records, log);
}

async function open(farm: JobFarm, given: unknown, options?: JobOptions) {
  const records = await recordsFor(farm, options);
  const log = await readRecord(farm, 'log', given, 'log');
  const quantities = await records.referred(log, 'quantity');
  if (
    [log, ...quantities].some(({ meta }) => meta.partial) ||
    quantities.length < refsIn(log.relationships.quantity).length
  )
    refuse('log', 'Some of its fields are not on this device yet. Sync first.');
  for (const job of Object.values(JOBS)) if (await job.isRecordedBy(records, log)) return { records, log, job };
  return { records, log, job: undefined };
}

/** A name that the job gave follows the change. One that a person gave stays. */
async function change(records: JobRecords, log: Entity, job: AnyJob | undefined, input: Fields, fields: Fields) {
  checkInput(job, input, { isNew: false });
  const before = await job?.name?.(records, log);
  records.update(log, fields);
  await job?.read(records, log, input);
  await job?.finish?.(records, log);
  const name = await job?.name?.(records, log);
  if (before === nameOf(log)) records.update(log, { name });
  else if (name !== before) records.warn('name-kept', `The log keeps its name, “${nameOf(log)}”.`);
  return planOf(records, log);
}

export async function revise(farm: JobFarm, given: unknown, changes: object, options?: JobOptions): Promise<JobPlan> {
  const { records, log, job } = await open(farm, given, options);
  return change(records, log, job, changes as Fields, commonFields({ ...changes }));
}

export async function complete(farm: JobFarm, given: unknown, changes = {}, options?: JobOptions): Promise<JobPlan> {
  const { records, log, job } = await open(farm, given, options);
  const { timestamp, status, notes } = commonFields({ ...changes });
  if (status === 'pending') refuse('timestamp', 'A task cannot be done at a time that has not come.');
  const isDone = log.attributes.status === 'done';
  if (isDone) records.warn('already-done', `“${nameOf(log)}” is done already.`);
  const fields = { notes, status: 'done', timestamp: timestamp ?? (isDone ? undefined : nowSeconds()) };
  return change(records, log, job, changes, fields);
}
