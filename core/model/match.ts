import type { Flat } from './entity.js';
import { mapConditions, toScalar, type Clause, type Condition, type Scalar, type Target } from './filter.js';
import { isObject, isRef, listOf } from './same.js';

/** Finds the record that a reference names, for paths such as `asset.name`. */
export type Resolve = (id: string) => Flat | undefined;

const own = (record: Flat, name: string): unknown =>
  name === 'id' || name === 'type' ? record[name] : record.fields[name];

/** Every value at a path. As in a SQL left join, each branch that ends in nothing gives one `undefined`. */
export function valuesAt(record: Flat, { path, field }: Target, resolve?: Resolve): (Scalar | undefined)[] {
  const spread = (value: unknown) => (Array.isArray(value) && value.length ? value : [listOf(value)[0]]);
  let values = spread(own(record, path[0] ?? ''));
  for (const step of path.slice(1)) {
    values = values.flatMap((value) => {
      if (!isRef(value) || step === 'id' || step === 'type') return isObject(value) ? value[step] : undefined;
      return spread(resolve?.(value.id)?.fields[step]);
    });
  }
  return values.map((value) => toScalar(field, value));
}

/** Empty first, and letter case ignored. */
export function compareScalars(a: Scalar | undefined, b: Scalar | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [x, y] = [String(a).toLowerCase(), String(b).toLowerCase()];
  return x < y ? -1 : Number(x > y);
}

export function satisfies(value: Scalar | undefined, { operator, values }: Condition): boolean {
  if (value === undefined) return operator === 'IS NULL';
  const order = (at = 0) => compareScalars(value, values[at]);
  const text = (scalar?: Scalar) => String(scalar).toLowerCase();
  switch (operator) {
    case '=':
    case 'IN':
      return values.some((_, at) => order(at) === 0);
    case '<>':
    case 'NOT IN':
      return values.every((_, at) => order(at) !== 0);
    case '>':
      return order() > 0;
    case '>=':
      return order() >= 0;
    case '<':
      return order() < 0;
    case '<=':
      return order() <= 0;
    case 'BETWEEN':
      return order() >= 0 && order(1) <= 0;
    case 'CONTAINS':
      return text(value).includes(text(values[0]));
    case 'STARTS_WITH':
      return text(value).startsWith(text(values[0]));
    case 'ENDS_WITH':
      return text(value).endsWith(text(values[0]));
    default:
      return operator === 'IS NOT NULL';
  }
}

export function matches(clause: Clause, record: Flat, resolve?: Resolve): boolean {
  if (typeof clause === 'boolean') return clause;
  if (!('members' in clause)) return valuesAt(record, clause, resolve).some((value) => satisfies(value, clause));
  return clause.members[clause.conjunction === 'AND' ? 'every' : 'some']((member) => matches(member, record, resolve));
}

/** The filter as it stands for one bundle: `false` when no record of that bundle can match. */
export const forType = (clause: Clause, type: string): Clause =>
  mapConditions(clause, (condition) => (condition.path[0] === 'type' ? satisfies(type, condition) : condition));

/** The chain of references that a path goes through to reach another record's field. */
export function referencesOn({ path, hops }: Target): string[] {
  return path.slice(0, hops ?? (/^(id|type|value)$/.test(path.at(-1) ?? '') ? -2 : -1));
}
