import { AuthError, ValidationError } from '../model/errors.js';
import type { Entity, Issue } from '../model/types.js';
import type { JobRecords } from './job-records.js';
import { fitOrganizations, organizationMessage } from './organizations.js';
import type { JobPlan } from './types.js';

/** The inputs that are named otherwise than their fields. */
const INPUT_OF: Record<string, string> = { asset: 'assets', lot_number: 'lot' };

/** Refuses what the farm would, naming the part of the input that is at fault. */
export async function planOf(job: JobRecords, log: Entity): Promise<JobPlan> {
  const { farm, origins, warnings } = job;
  const fitted = await fitOrganizations(farm, job.all);
  const found = [...job.issues, ...fitted.issues.map((issue) => ({ ...issue, message: organizationMessage(issue) }))];
  const issues = found.map(({ record, field, message }): Issue => {
    const origin = origins.get(record);
    return origin ? { field: origin, message: `${field}: ${message}` } : { field: INPUT_OF[field] ?? field, message };
  });
  if (issues.length) throw new ValidationError(issues.map((it) => `${it.field}: ${it.message}`).join(' '), issues);

  const { records } = fitted;
  const user = farm.auth.user?.id;
  async function save(): Promise<Entity> {
    if (farm.auth.user?.id !== user)
      throw new AuthError('sign-in-required', 'Sign in as the user who planned this job.');
    const saved = records.length ? await farm.save(records) : [];
    return saved.find(({ id }) => id === log.id) ?? (await farm.entity('log').get(log.id)) ?? log;
  }
  let saving: Promise<Entity> | undefined;
  return {
    warnings,
    records,
    save: () =>
      (saving ??= save().catch((error: unknown) => {
        // Nothing was kept, so it can be tried again.
        saving = undefined;
        throw error;
      })),
  };
}
