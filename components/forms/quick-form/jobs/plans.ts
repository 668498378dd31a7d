// The shipped forms for everyday jobs do more than a definition can say. Each makes the records that farmOS's own quick
// form for that job would, so that its reports understand them.
import type { Farm } from '../../../../core/index.js';
import { Plan } from '../plan.js';
import { shippedQuickForms } from '../shipped.js';
import type { QuickForm } from '../types.js';
import { BirthPlan } from './birth.js';
import { HarvestPlan } from './harvest.js';
import { SprayPlan } from './spray.js';
import { StockPlan } from './stock.js';
import { WeighPlan } from './weigh.js';

const PLANS: Readonly<Record<string, typeof Plan>> = {
  birth: BirthPlan,
  harvest: HarvestPlan,
  inventory: StockPlan,
  spray: SprayPlan,
  weigh: WeighPlan,
};

export const planFor = (form: QuickForm, farm: Farm): Plan =>
  new ((shippedQuickForms.includes(form) && PLANS[form.name]) || Plan)(form, farm);
