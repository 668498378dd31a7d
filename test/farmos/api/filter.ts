import { Refusal } from '../exchange.js';
import type { Database } from '../options.js';
import type { Row } from '../records/store.js';
import type { Catalog, RecordType } from '../types/catalog.js';
import { checkCondition, comparedForm, listsOfGroup } from './databases.js';
import { compare, follow, join, resolvePath, type Cell, type Path } from './paths.js';
import { groupIn, textIn, type Parameter, type Parameters } from './query-string.js';

export type Matcher = (row: Row | undefined) => boolean;

interface Condition {
  path: Path;
  test(cell: Cell): boolean;
}

const between = (cell: Cell, [low = null, high = null]: Cell[]) => compare(cell, low) >= 0 && compare(cell, high) <= 0;
const ordered =
  (holds: (order: number) => boolean) =>
  (cell: Cell, [value = null]: Cell[]) =>
    holds(compare(cell, value));

const OPERATORS: Record<string, (cell: Cell, values: Cell[]) => boolean> = {
  '=': ordered((order) => order === 0),
  '<>': ordered((order) => order !== 0),
  '>': ordered((order) => order > 0),
  '>=': ordered((order) => order >= 0),
  '<': ordered((order) => order < 0),
  '<=': ordered((order) => order <= 0),
  STARTS_WITH: (cell, [value]) => String(cell).startsWith(String(value)),
  CONTAINS: (cell, [value]) => String(cell).includes(String(value)),
  ENDS_WITH: (cell, [value]) => String(cell).endsWith(String(value)),
  IN: (cell, values) => values.includes(cell),
  'NOT IN': (cell, values) => !values.includes(cell),
  BETWEEN: between,
  'NOT BETWEEN': (cell, values) => !between(cell, values),
};

/** `asRun` gives the values of a list as the database gets them. */
interface Engine {
  database: Database;
  asRun: ReturnType<typeof listsOfGroup>;
}

function testFor(
  { database, asRun }: Engine,
  path: Path,
  operator: string,
  value: Parameter | undefined,
): Condition['test'] {
  if (operator === 'IS NULL' || operator === 'IS NOT NULL') {
    if (value !== undefined)
      throw new Refusal(400, `Filters using the '${operator}' operator should not provide a value.`);
    return (cell) => (cell === null) === (operator === 'IS NULL');
  }
  const holds = Object.hasOwn(OPERATORS, operator) && OPERATORS[operator];
  if (!holds) throw new Refusal(400, `The '${operator}' operator is not allowed in a filter parameter.`);
  if (value === undefined) return () => false;
  const given = typeof value === 'string' ? [value] : asRun(path, Object.values(value).map(String));
  const fits = operator.endsWith('IN') || given.length === (operator.endsWith('BETWEEN') ? 2 : 1);
  if (!fits) throw new Refusal(500, `The operator ${operator} cannot take ${given.length} values.`);
  checkCondition(database, path, operator, given);
  // What is no number stays text, which no number equals: `false` and ISO times match nothing.
  const form = comparedForm(database, path, operator);
  const values = given.map((text) =>
    path.numeric && text.trim() && !Number.isNaN(Number(text)) ? Number(text) : form(text),
  );
  return (cell) => cell !== null && holds(form(cell), values);
}

/**
 * The conditions of one AND group share their joins, so they must all hold for the same item of a field with many:
 * `asset.id = a AND asset.id = b` matches nothing. A nested group joins anew.
 */
function allOf(conditions: Condition[], depth = 0): Matcher {
  const names = new Set(conditions.map(({ path }) => path.joins[depth] ?? ''));
  const matchers = [...names].map((name): Matcher => {
    const here = conditions.filter(({ path }) => path.joins[depth] === name);
    const ending = here.filter(({ path }) => path.joins.length === depth + 1);
    const onward = here.filter((condition) => !ending.includes(condition));
    const deeper = onward.length ? allOf(onward, depth + 1) : undefined;
    const holds = (item: unknown) =>
      ending.every(({ path, test }) => test(path.read(item))) && (deeper?.(follow(item)) ?? true);
    return (row) => join(row, name).some(holds);
  });
  return (row) => matchers.every((matches) => matches(row));
}

const ROOT = '@root';

export function compileFilter(catalog: Catalog, type: RecordType, filter: Parameters, database: Database): Matcher {
  const items = Object.entries(filter).map(([id, given]) => {
    const item = typeof given === 'string' ? { value: given } : groupIn(given);
    const group = item.group && groupIn(item.group);
    // The short forms, `filter[name]=x` and `filter[name][value]=x`, always belong to the root.
    const condition = item.value === undefined ? groupIn(item.condition) : { path: id, ...item };
    return { id, group, condition, memberOf: textIn(groupIn(item.condition ?? item.group).memberOf) ?? ROOT };
  });

  function compileCondition(engine: Engine, { path: given, operator = '=', value }: Parameters): Condition {
    if (typeof given !== 'string') throw new Refusal(400, "Filter parameter is missing a 'path' key.");
    const path = resolvePath(catalog, type, given, String(operator).startsWith('IS '));
    return { path, test: testFor(engine, path, String(operator), value) };
  }

  function compileGroup(id: string, conjunction: Parameter | undefined): Matcher {
    if (conjunction !== 'AND' && conjunction !== 'OR') throw new Refusal(500, 'Allowed conjunctions: AND, OR.');
    const members = items.filter(({ memberOf }) => memberOf === id);
    const engine = { database, asRun: listsOfGroup(database) };
    const conditions = members
      .filter(({ group }) => !group)
      .map(({ condition }) => compileCondition(engine, condition));
    const groups = members.flatMap(
      (member) => (member.group && compileGroup(member.id, member.group.conjunction)) || [],
    );
    if (!members.length) throw new Refusal(500, 'SQLSTATE[HY000]: an empty filter group is a syntax error.');
    if (conjunction === 'OR') {
      const options = [...conditions.map((condition) => allOf([condition])), ...groups];
      return (row) => options.some((matches) => matches(row));
    }
    const parts = [allOf(conditions), ...groups];
    return (row) => parts.every((matches) => matches(row));
  }

  if (ROOT in filter) throw new Refusal(500, `'${ROOT}' is a reserved filter id.`);
  return items.length ? compileGroup(ROOT, 'AND') : () => true;
}
