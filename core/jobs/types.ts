import type { Time } from '../model/time.js';
import type { Entity, Ref } from '../model/types.js';
import type { JobNames } from './names.js';

/** An entity, a reference or an id. Where a term is asked for, its name will do too, and a new name makes a new term. */
export type JobRecord = Ref | string;
export type JobRecordList = JobRecord | readonly JobRecord[];

/** Text as a user types it, such as `12,5 kg` or `5lb 3oz`. */
export type JobAmount = string | number;

export interface CommonJobInput {
  /** Default: now. A job that is dated ahead is pending. */
  readonly timestamp?: Time;
  /** Plain text. */
  readonly notes?: string;
}

export interface YoungInput {
  readonly tag?: string;
  /** Default: the tag, or else a name such as "Young 1 of Clover". */
  readonly name?: string;
  /** `F` or `M`. */
  readonly sex?: string;
  readonly weight?: JobAmount;
  /** It did not survive, and is archived. */
  readonly died?: boolean;
}

export interface ProductInput {
  /** A material type. */
  readonly product?: JobRecord;
  readonly amount?: JobAmount;
  readonly lot?: string;
  /** Periods such as `7 d`. */
  readonly intervals?: { readonly [Name in 'harvest' | 'entry' | 'meat' | 'milk' | 'eggs']?: string };
}

export interface ApplicationInput extends ProductInput {
  /** Those that are places become the log's location. */
  readonly assets?: JobRecordList;
  /** In place of `product`, `amount`, `lot` and `intervals`. */
  readonly products?: readonly ProductInput[];
  readonly equipment?: JobRecordList;
  readonly method?: string;
}

/** Each job's own input. */
export interface JobInputs {
  observation: { readonly assets?: JobRecordList; readonly location?: JobRecordList };
  harvest: { readonly assets?: JobRecordList; readonly amount: JobAmount; readonly lot?: string };
  weigh: { readonly assets: JobRecordList; readonly amount: JobAmount };
  move: { readonly assets: JobRecordList; readonly location: JobRecordList };
  /** An empty list takes the assets out of their group. */
  group: { readonly assets: JobRecordList; readonly group: JobRecordList };
  birth: {
    readonly mother: JobRecord;
    readonly young: readonly YoungInput[];
    /** Default: the mother's at the time, as for `group`. */
    readonly location?: JobRecordList;
    readonly group?: JobRecordList;
  };
  spray: ApplicationInput & { readonly assets: JobRecordList };
  input: ApplicationInput;
  stock: { readonly asset: JobRecord; readonly amount: JobAmount; readonly change: 'count' | 'use' | 'receive' };
  planting: {
    readonly crop: JobRecordList;
    readonly location?: JobRecordList;
    readonly amount?: JobAmount;
    readonly season?: JobRecordList;
    /** The farm organization. Default: that of the location. */
    readonly farm?: JobRecord;
    /** Each plans a task so many days after the seeding. */
    readonly transplantDays?: number;
    readonly harvestDays?: number;
    /** `times` counts the first planting too. `every` is a period such as `2 weeks`, or a number of days. */
    readonly repeat?: { readonly every: string | number; readonly times: number };
  };
}

export type JobName = keyof JobInputs;
export type JobInput<Name extends JobName> = JobInputs[Name] & CommonJobInput;

/** Some of the input of the job that a log records. */
export type JobChanges = { [Name in JobName]: Partial<JobInput<Name>> }[JobName];

export interface JobOptions {
  /** The locale in which amounts are read, and written into names. Default: `en`. */
  readonly locale?: string;
  /** Your own words for the names of records. Default: English. */
  readonly names?: Partial<JobNames>;
}

/** What a person should confirm before a job is saved. */
export interface JobWarning {
  readonly code: 'archived' | 'birthplace-unsure' | 'new-stock' | 'name-kept' | 'already-done';
  readonly message: string;
}

export interface JobPlan {
  readonly warnings: readonly JobWarning[];
  /** What `save` adds or changes. */
  readonly records: readonly Entity[];
  /** Saves every record in one transaction, and gives the job's first log. A second call saves nothing more. */
  save(): Promise<Entity>;
}

/** Nothing is saved until a plan's `save`. Input that cannot be right rejects with the code `invalid`. */
export interface Jobs {
  plan<Name extends JobName>(job: Name, input: JobInput<Name>, options?: JobOptions): Promise<JobPlan>;
  /** The job that a log records, with some of its input corrected. */
  revise(log: JobRecord, changes: JobChanges, options?: JobOptions): Promise<JobPlan>;
  /** A pending log of any type, done now or at `timestamp`. */
  complete(task: JobRecord, changes?: JobChanges, options?: JobOptions): Promise<JobPlan>;
}
