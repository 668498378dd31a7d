import { dayKey, periodStart } from '../../../core/model/index.js';

/** The first day of the last so many months, this one included. */
export const lastMonths = (count: number): string => dayKey(periodStart('month', new Date(), 1 - count));
