import { group, mapConditions, type Clause, type Condition } from '../model/filter.js';
import { satisfies } from '../model/match.js';
import { assetStatus } from '../model/versions.js';

export type Params = [name: string, value: string][];

/** The most records that the server gives in one answer. */
export const PAGE_SIZE = 50;

/** In a list, these find a name whatever its case, also where the database knows the cases of ASCII letters only. */
export const spellingsOf = (text: string): string[] =>
  /^[ -~]*$/.test(text) ? [text] : [...new Set([text, text.toLowerCase(), text.toUpperCase()])];

/** Brackets are left as they are: servers take them, and they make a long query a third shorter. */
export const queryString = (params: Params): string =>
  params.map(([name, value]) => `${name}=${encodeURIComponent(value.replace(/\p{Cs}/gu, '\ufffd'))}`).join('&');

/** Where an asset is archived by its status, a condition on `archived` is one on that. */
export const byStatus = (clause: Clause): Clause =>
  mapConditions(clause, (condition) => {
    if (condition.path.at(-1) !== 'archived') return condition;
    const path = [...condition.path.slice(0, -1), 'status'];
    if (!condition.values.length) return { ...condition, path };
    const values = [0, 1].filter((value) => satisfies(value, condition)).map(assetStatus);
    return values.length > 0 && { ...condition, path, operator: 'IN', values };
  });

/** JSON:API's filter parameters. Always the long form, in which no value can be mistaken for anything else. */
export function filterParams(clause: Clause): Params {
  const params: Params = [];
  let count = 0;
  const open = (kind: 'group' | 'condition', parent: string | undefined) => {
    const name = `f${count++}`;
    const set = (key: string, value: unknown) => params.push([`filter[${name}][${kind}]${key}`, String(value)]);
    if (parent) set('[memberOf]', parent);
    return { name, set };
  };
  const addGroup = (conjunction: string, parent: string | undefined) => {
    const { name, set } = open('group', parent);
    set('[conjunction]', conjunction);
    return name;
  };
  function addCondition({ path, operator, values, field }: Condition, parent: string | undefined) {
    // Conditions of one group share a join, so that "has flag a and has flag b" would ask both of a single value.
    const { set } = open('condition', field.multiple || path.length > 1 ? addGroup('AND', parent) : parent);
    set('[path]', path.join('.'));
    set('[operator]', operator);
    const isList = /IN$|BETWEEN/.test(operator);
    for (const value of values) set(isList ? '[value][]' : '[value]', value);
  }
  function add(member: Clause, parent?: string) {
    if (typeof member === 'boolean') return;
    if (!('members' in member)) return addCondition(member, parent);
    const name = parent || member.conjunction === 'OR' ? addGroup(member.conjunction, parent) : undefined;
    for (const inner of member.members) add(inner, name);
  }
  add(clause);
  return params;
}

/** A condition on a stored field, for the queries that sync makes itself. */
export const where = (name: string, operator: Condition['operator'], ...values: (string | number)[]): Condition => ({
  path: name.split('.'),
  operator,
  values,
  field: { kind: 'unknown', computed: false },
  computed: false,
});

export const allOf = (...clauses: Clause[]): Clause => group('AND', clauses);
