import type { Catalog, FieldFacts } from './catalog.js';
import { readValue } from './decimal.js';
import { LimitError, ValidationError } from './errors.js';
import { LIMITS } from './limits.js';
import { isObject, isRef, listOf } from './same.js';
import { toSeconds } from './time.js';
import { fullType } from './type-name.js';
import type { Filter } from './types.js';

/** Times are seconds here, and booleans 0 or 1: the only forms that the server's filters understand. */
export type Scalar = string | number;

export type Operator = (typeof OPERATORS)[keyof typeof OPERATORS] | 'IS NULL' | 'IS NOT NULL';

/** True when some value at `path` satisfies the operator. */
export interface Condition {
  readonly path: readonly string[];
  readonly operator: Operator;
  readonly values: readonly Scalar[];
  readonly field: FieldFacts;
  /** The server cannot filter on it, since it does not store it. */
  readonly computed: boolean;
  /** The path ends in a record's id. */
  readonly isId?: boolean;
  /** How many steps lead to the attribute, where the schemas know that the path ends in one or in a part of one. */
  readonly hops?: number;
}

export interface Group {
  readonly conjunction: 'AND' | 'OR';
  readonly members: readonly Clause[];
}

/** A parsed filter. The server's compiler and the device's matcher both start from it, so that they cannot drift. */
export type Clause = Condition | Group | boolean;

const OPERATORS = {
  $eq: '=',
  $ne: '<>',
  $gt: '>',
  $gte: '>=',
  $lt: '<',
  $lte: '<=',
  $in: 'IN',
  $nin: 'NOT IN',
  $contains: 'CONTAINS',
  $startsWith: 'STARTS_WITH',
  $endsWith: 'ENDS_WITH',
  $between: 'BETWEEN',
} as const;

export function group(conjunction: Group['conjunction'], clauses: readonly Clause[]): Clause {
  const decisive = conjunction === 'OR';
  if (clauses.includes(decisive)) return decisive;
  const members = clauses.flatMap((clause) =>
    typeof clause === 'boolean'
      ? []
      : 'members' in clause && clause.conjunction === conjunction
        ? clause.members
        : clause,
  );
  return members.length > 1 ? { conjunction, members } : (members[0] ?? !decisive);
}

export function mapConditions(clause: Clause, change: (condition: Condition) => Clause): Clause {
  if (typeof clause === 'boolean') return clause;
  if (!('members' in clause)) return change(clause);
  return group(
    clause.conjunction,
    clause.members.map((member) => mapConditions(member, change)),
  );
}

export const conditionsOf = (clause: Clause): Condition[] =>
  typeof clause === 'boolean' ? [] : 'members' in clause ? clause.members.flatMap(conditionsOf) : [clause];

export type Target = Pick<Condition, 'path' | 'field' | 'computed' | 'isId' | 'hops'>;

/** Follows a dotted name through the schemas, and completes it: `notes` is `notes.value`, `asset` is `asset.id`. */
export function resolvePath(catalog: Catalog, entity: string, name: string): Target {
  if (!/^\w+(\.\w+)*$/.test(name)) throw new ValidationError(`“${name}” is not a field name or a known operator.`);
  const path = name.split('.');
  let field: FieldFacts = { kind: 'reference', relationship: true, computed: false, targetEntity: entity };
  let computed = false;
  let isId = false;
  let hops: number | undefined;
  for (const [at, step] of path.entries()) {
    isId = step === 'id' && Boolean(field.relationship);
    field = field.relationship
      ? catalog.anyField(field.targetEntity ?? '', step)
      : (field.properties?.find((part) => part.name === step) ?? { kind: 'unknown', computed });
    computed ||= field.computed || field.kind === 'fraction';
    if (field.relationship === false) hops ??= at;
  }
  if (field.relationship) path.push('id');
  else if (field.kind === 'html' || field.kind === 'geometry') path.push('value');
  return { path, field, computed, isId: isId || field.relationship, hops };
}

/** A value as filters and sorts compare it, or undefined where it is empty or not of the field's kind. */
export function toScalar(field: FieldFacts, value: unknown): Scalar | undefined {
  if (value == null || value === '') return undefined;
  if (field.kind === 'datetime' || value instanceof Date) return toSeconds(value);
  if (field.kind === 'fraction') {
    const exact = readValue(value);
    return exact && typeof exact === 'object' ? exact.numerator / exact.denominator : undefined;
  }
  if (isRef(value)) return value.id;
  if (typeof value === 'boolean') return Number(value);
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  if (field.kind === 'integer' || field.kind === 'number') return Number.isNaN(+value) ? undefined : +value;
  // A decimal field is never described, and its values are text.
  if (field.undescribed && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(String(value))) return +value;
  return field.maxLength ? String(value) : value;
}

function compare(target: Target, key: string, given: unknown): Clause {
  const name = target.path.join('.');
  const is = (operator: Operator, values: Scalar[] = []): Clause => ({ ...target, operator, values });
  const operator = OPERATORS[key as keyof typeof OPERATORS];
  if (!operator) throw new ValidationError(`“${key}” on ${name} is not one of ${Object.keys(OPERATORS).join(' ')}.`);
  const items = Array.isArray(given) ? given : [given];
  const blank = (item: unknown) => item === null || item === '';
  const values = items
    .filter((item) => !blank(item))
    .map((item) => {
      const scalar = toScalar(target.field, item);
      if (scalar === undefined) throw new ValidationError(`${name} cannot be compared with ${JSON.stringify(item)}.`);
      // The server ignores letter case in text, but not in a choice.
      return (
        target.field.options?.find(({ value }) => String(value).toLowerCase() === String(scalar).toLowerCase())
          ?.value ?? scalar
      );
    });
  // A checkbox that was never set is null on the server, and means false.
  const withEmpty = items.some((item) => blank(item) || item === false);
  if (key === '$eq' || key === '$in') {
    return group('OR', [values.length > 0 && is(values.length > 1 ? 'IN' : '=', values), withEmpty && is('IS NULL')]);
  }
  if (key === '$ne' || key === '$nin') {
    if (!values.length) return !withEmpty || is('IS NOT NULL');
    // In SQL an empty field is neither equal nor unequal to anything.
    return group('OR', [is(values.length > 1 ? 'NOT IN' : '<>', values), !withEmpty && is('IS NULL')]);
  }
  if (given === '' && /^\$(contains|.*With)$/.test(key)) return true;
  if (values.length !== (key === '$between' ? 2 : 1)) {
    throw new ValidationError(`${key} on ${name} takes ${key === '$between' ? 'two values' : 'one value'}.`);
  }
  return is(operator, values);
}

export function parseFilter(catalog: Catalog, entity: string, filter: Filter | undefined): Clause {
  const deeper = (depth: number) => {
    if (depth >= LIMITS.filterDepth) throw new LimitError('A filter may be nested at most 32 levels deep.');
    return depth + 1;
  };
  const logical = (key: string, parts: unknown, parse: (part: unknown) => Clause) =>
    group(key === '$or' ? 'OR' : 'AND', listOf(parts).map(parse));
  const hasOperators = (test: unknown): test is Record<string, unknown> =>
    isObject(test) && !isRef(test) && !(test instanceof Date);

  function onField(name: string, test: unknown, depth: number): Clause {
    if (Array.isArray(test) && test.some(hasOperators)) {
      return logical('$or', test, (part) => onField(name, part, deeper(depth)));
    }
    const tests = Object.entries(hasOperators(test) ? test : { $eq: test }).filter(([, value]) => value !== undefined);
    return logical('$and', tests, (entry) => {
      const [key, value] = entry as [string, unknown];
      if (key === '$and' || key === '$or') return logical(key, value, (part) => onField(name, part, deeper(depth)));
      if (!key.startsWith('$')) return onField(`${name}.${key}`, value, deeper(depth));
      if (name === 'type' || (name === 'status' && entity === 'asset')) {
        const spell = (item: unknown) =>
          name === 'type' ? fullType(entity, item) : item === 'archived' || (item === 'active' ? false : 2);
        const target = resolvePath(catalog, entity, name === 'type' ? name : 'archived');
        return compare(target, key, listOf(value).map(spell));
      }
      return compare(resolvePath(catalog, entity, name), key, value);
    });
  }

  function parse(part: unknown, depth: number): Clause {
    if (Array.isArray(part)) return logical('$or', part, (member) => parse(member, deeper(depth)));
    if (!isObject(part)) throw new ValidationError(`A filter is an object or a list, not ${JSON.stringify(part)}.`);
    return group(
      'AND',
      Object.entries(part).map(([key, value]) =>
        key === '$and' || key === '$or'
          ? logical(key, value, (member) => parse(member, deeper(depth)))
          : onField(key, value, depth),
      ),
    );
  }
  return parse(filter ?? {}, 0);
}
