import { msg } from '@lit/localize';
import type { BundleSchema, Entity, Farm } from '../../../../core/index.js';
import { finishJob, JobRecords, type JobIssue, type JobName } from '../../../../core/jobs/index.js';
import { errorText, getLocale } from '../../../base/locale.js';
import type { Values } from '../../../controls/fields/field.js';
import type { Records } from '../../record-form/records.js';
import { jobNames } from '../names.js';
import { Plan } from '../plan.js';
import type { QuickForm } from '../types.js';

function issueText({ code, field, message }: JobIssue): string {
  if (code === 'invalid') return errorText({ field, message });
  return code === 'required' ? msg('Fill in this field.') : msg('Some fields are not on this device yet.');
}

/** A shipped form that asks for one of core's jobs. The form reads its fields, and the job does the rest. */
export class JobFormPlan extends Plan {
  constructor(
    form: QuickForm,
    farm: Farm,
    private readonly job: JobName,
  ) {
    super(form, farm);
  }

  /** The job names the log. */
  protected override get logName(): undefined {
    return undefined;
  }

  /** `more` hands the job what was asked for beside the log's own fields. */
  protected async finish(records: Records, log: Entity, more?: (job: JobRecords) => Promise<void>): Promise<Entity> {
    const job = new JobRecords(this.farm, { locale: getLocale(), names: jobNames() }, records.entities);
    await more?.(job);
    const finished = await finishJob(job, this.job, log);
    for (const issue of job.issues) {
      const { record, field, code } = issue;
      const origin = job.origins.get(record);
      // The form has validated its own records, knowing of files that have yet to be attached.
      if (origin) records.complain(`${origin}.${field}`, issueText(issue));
      else if (code !== 'invalid') records.complainOf(record, field, issueText(issue));
    }
    records.replace(job.all);
    return finished;
  }

  override async compose(records: Records, schema: BundleSchema, entered: Values): Promise<Entity> {
    return this.finish(records, await this.readLog(records, schema, entered));
  }
}
