// A program's choices are checked before they are used, since a misspelt one would otherwise be passed over in silence.
import { ValidationError } from '../model/errors.js';
import { isObject, isRef } from '../model/same.js';
import type { Ref } from '../model/types.js';
import { parseDate } from '../tables/cells/date.js';
import type { Destination } from './destination.js';
import type { Choices, SubjectChoice } from './plan/choices.js';
import type { Outcome } from './review.js';
import type { ImportChoices } from './types.js';

function refuse(path: string, problem: string): never {
  const message = `${path} ${problem}.`;
  throw new ValidationError(message, [{ field: path, message }]);
}

/** Throws unless the value is right. `path` names it, as `choices.corrections.dateOrder`. */
type Check = (value: unknown, path: string) => void;

const must =
  (be: string, fits: (value: unknown) => boolean): Check =>
  (value, path) => {
    if (!fits(value)) refuse(path, `must be ${be}, not ${JSON.stringify(value)}`);
  };
const text = must('a text', (value) => typeof value === 'string');
const flag = must('true or false', (value) => typeof value === 'boolean');
const record = must('an entity, a reference or an id', (value) => typeof value === 'string' || isRef(value));
const oneOf = (...words: string[]) => must(`one of ${words.join(', ')}`, (value) => words.includes(value as string));
const matching = (be: string, form: RegExp) => must(be, (value) => typeof value === 'string' && form.test(value));

const listOf =
  (check: Check): Check =>
  (list, path) => {
    must('a list', Array.isArray)(list, path);
    (list as unknown[]).forEach((item, at) => check(item, `${path}[${at}]`));
  };

const objectOf =
  (checkFor: (key: string) => Check | undefined): Check =>
  (object, path) => {
    must('an object', isObject)(object, path);
    for (const [key, value] of Object.entries(object as object)) {
      const check = checkFor(key) ?? refuse(path, `cannot have “${key}”`);
      if (value !== undefined) check(value, `${path}.${key}`);
    }
  };
const shape = (checks: Record<string, Check>) =>
  objectOf((key) => (Object.hasOwn(checks, key) ? checks[key] : undefined));
const keyed = (keys: RegExp, check: Check) => objectOf((key) => (keys.test(key) ? check : undefined));

const [ANY, INDEX] = [/^/, /^\d+$/];

const CHOICES = shape({
  table: must('a whole number from 0', (value) => Number.isInteger(value) && Number(value) >= 0),
  language: text,
  timeZone: text,
  // The reader checks it.
  now() {},
  sourceName: text,
  sourceUrl: text,
  as: oneOf('logs', 'assets'),
  type: text,
  asset: listOf(record),
  name: text,
  byDay: flag,
  partDays: flag,
  changed: oneOf('leave', 'correct', 'add'),
  series: keyed(
    ANY,
    shape({ off: flag, measure: text, rollUp: oneOf('sum', 'mean', 'min', 'max', 'last'), accepted: listOf(text) }),
  ),
  texts: keyed(INDEX, oneOf('name', 'notes', 'none')),
  subjects: keyed(ANY, record),
  assetType: text,
  assetColumns: keyed(INDEX, text),
  assetValues: keyed(ANY, text),
  linesOff: keyed(/^(row|column) \d+$/, flag),
  cells: keyed(/^\d+:\d+$/, shape({ on: flag, value: matching('a number as a text, like "12.5"', /^-?\d+(\.\d+)?$/) })),
  corrections: shape({
    layout: oneOf('rows', 'columns', 'list'),
    columns: keyed(INDEX, oneOf('value', 'date', 'subject', 'label', 'unit', 'text', 'ignored')),
    rows: keyed(INDEX, oneOf('data', 'heading', 'section', 'note', 'ignored')),
    series: keyed(ANY, shape({ label: text, unit: text })),
    decimalMark: oneOf('.', ','),
    dateOrder: oneOf('dmy', 'mdy', 'ymd'),
    date: must(
      'a date like 2024-05-17, 2024-05 or 2024',
      (value) =>
        /^\d{4}$/.test(String(value)) || (/^\d{4}(-\d\d){1,2}$/.test(String(value)) && !!parseDate(String(value))),
    ),
  }),
} satisfies Record<keyof ImportChoices, Check>);

export const checkForm = (given: unknown): void => CHOICES(given, 'choices');

function checkType(farm: Destination, entity: string, name: string | undefined, path: string): void {
  if (name === undefined || farm.schema.list(entity).some(({ type, bundle }) => name === type || name === bundle))
    return;
  refuse(path, `is “${name}”, and this farm has no such type of ${entity}`);
}

async function assetFor(farm: Destination, given: Ref | string, path: string): Promise<Ref> {
  const wanted = typeof given === 'string' ? given : given.id;
  const { type, id } =
    (await farm.asset.get(wanted)) ?? refuse(path, `is ${wanted}, and this device has no such asset`);
  return { type, id };
}

/** Series and fields are known only once the table has been read and the type of asset settled. */
export function checkNames({ choices, table, plan }: Outcome): void {
  const ids = new Set(table.reading.series.map(({ id }) => id));
  for (const id of Object.keys({ ...choices.series, ...choices.corrections?.series }))
    if (!ids.has(id)) refuse('choices.series', `has “${id}”, and the table has no such series`);
  const { type, fields } = plan.as === 'assets' ? plan.schema : plan.subjects.schema;
  for (const name of [...Object.values(choices.assetColumns ?? {}), ...Object.keys(choices.assetValues ?? {})])
    if (name && !Object.hasOwn(fields, name)) refuse('choices', `names “${name}”, and an ${type} has no such field`);
}

/** The choices about one table, with each type and asset found on the farm. */
export async function tableChoices(farm: Destination, given: ImportChoices): Promise<Choices> {
  const { table, language, timeZone, now, sourceName, sourceUrl, asset = [], subjects = {}, ...rest } = given;
  checkType(farm, 'log', rest.type, 'choices.type');
  checkType(farm, 'asset', rest.assetType, 'choices.assetType');
  const settle = async ([name, choice]: [string, Ref | string | undefined]) => [
    name,
    choice === undefined || ['create', 'none', 'skip'].includes(choice as string)
      ? (choice as SubjectChoice)
      : await assetFor(farm, choice, `choices.subjects.${name}`),
  ];
  return {
    // A copy, since the plan is worked out again when it is saved.
    ...structuredClone(rest),
    asset: await Promise.all(asset.map((one, at) => assetFor(farm, one, `choices.asset[${at}]`))),
    subjects: Object.fromEntries(await Promise.all(Object.entries(subjects).map(settle))),
  };
}
