import { insert } from './control/records.js';
import { now, type Row, type Values } from './records/store.js';
import type { State } from './state.js';

export const inDays = (days: number) => Math.floor((now() + days * 86_400) / 1800) * 1800;

/** Short ways to add the sample farm's records. */
export function makers(state: State) {
  const terms = new Map<string, Row>();
  const term = (vocabulary: string, name: string) => {
    const key = `${vocabulary} ${name}`;
    if (!terms.has(key)) terms.set(key, insert(state, `taxonomy_term--${vocabulary}`, { name }));
    return terms.get(key);
  };
  const asset = (bundle: string, name: string, more: Values = {}) =>
    insert(state, `asset--${bundle}`, { name, ...more });
  const log = (bundle: string, day: number, name: string, more: Values = {}) =>
    insert(state, `log--${bundle}`, { name, timestamp: inDays(day), status: day > 0 ? 'pending' : 'done', ...more });
  const amount = (value: number, unit: string, measure: string, more: Values = {}, bundle = 'standard') =>
    insert(state, `quantity--${bundle}`, { value, measure, units: term('unit', unit), ...more });
  return { term, asset, log, amount };
}
