// The shipped forms for everyday jobs have controls that a definition cannot ask for, and save through core's jobs.
import type { Farm } from '../../../../core/index.js';
import type { JobName } from '../../../../core/jobs/index.js';
import { Plan } from '../plan.js';
import { shippedQuickForms } from '../shipped.js';
import type { QuickForm } from '../types.js';
import { BirthPlan } from './birth.js';
import { HarvestPlan } from './harvest.js';
import { JobFormPlan } from './job-form-plan.js';
import { SprayPlan } from './spray.js';
import { StockPlan } from './stock.js';
import { WeighPlan } from './weigh.js';

/** By the name of a shipped form. */
const PLANS: Readonly<Record<string, [typeof JobFormPlan, JobName]>> = {
  birth: [BirthPlan, 'birth'],
  harvest: [HarvestPlan, 'harvest'],
  inventory: [StockPlan, 'stock'],
  move: [JobFormPlan, 'move'],
  planting: [JobFormPlan, 'planting'],
  spray: [SprayPlan, 'spray'],
  weigh: [WeighPlan, 'weigh'],
};

export function planFor(form: QuickForm, farm: Farm): Plan {
  const [Shipped, job] = (shippedQuickForms.includes(form) && PLANS[form.name]) || [];
  return Shipped && job ? new Shipped(form, farm, job) : new Plan(form, farm);
}
