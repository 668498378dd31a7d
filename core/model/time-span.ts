import { group, type Clause, type Condition } from './filter.js';

/** A filter on logs, taken apart into the times that it allows and the rest. Seconds; both ends belong to it. */
export interface TimeSpan {
  readonly from: number;
  readonly to: number;
  readonly rest: Clause;
}

const isBound = (clause: Clause): clause is Condition =>
  typeof clause === 'object' &&
  'path' in clause &&
  clause.path.join() === 'timestamp' &&
  /^([<>]=?|=|BETWEEN)$/.test(clause.operator);

/** The clauses that must all hold. */
export const partsOf = (clause: Clause): readonly Clause[] =>
  typeof clause === 'object' && 'members' in clause && clause.conjunction === 'AND' ? clause.members : [clause];

export function timeSpanOf(clause: Clause): TimeSpan {
  const parts = partsOf(clause);
  let [from, to] = [-(2 ** 31), 2 ** 31];
  for (const { operator, values } of parts.filter(isBound)) {
    if (operator[0] !== '<') from = Math.max(from, Number(values[0]) + Number(operator === '>'));
    if (operator[0] !== '>') to = Math.min(to, Number(values.at(-1)) - Number(operator === '<'));
  }
  return {
    from,
    to,
    rest: group(
      'AND',
      parts.filter((part) => !isBound(part)),
    ),
  };
}
