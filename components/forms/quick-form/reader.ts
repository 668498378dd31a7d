import { Validator, type OutputUnit, type Schema } from '@cfworker/json-schema';
import { msg, str } from '@lit/localize';
import { LimitError, LIMITS, parseNumber, ValidationError, type Issue } from '../../../core/index.js';
import { fileText } from '../../../core/model/index.js';
import { fieldsIn } from './fit.js';
import { findJsonFault } from './json-fault.js';
import schema from './quick-form.schema.json';
import type { QuickForm } from './types.js';

const SHOWN_FAULTS = 5;
/** These only say that something inside is wrong, which has an error of its own. */
const WRAPPERS = /^(properties|items|\$ref|if|then|else|additionalProperties|propertyNames)$/;

function checkSize({ size }: Blob): void {
  if (size > LIMITS.quickFormBytes) throw new LimitError(msg('A quick form’s definition may be at most 256 kB.'));
}

async function textOf(source: Blob | string | object): Promise<string> {
  if (!(source instanceof Blob)) {
    const text = typeof source === 'string' ? source : (JSON.stringify(source) ?? '');
    checkSize(new Blob([text]));
    return text;
  }
  checkSize(source);
  const { text, isExact } = await fileText(source);
  if (isExact) return text;
  // Which code page it is cannot be told, and a guess would garble the labels.
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw new ValidationError(msg(str`Line ${line} is not in UTF-8. Save the file as UTF-8, and try again.`));
}

function parse(text: string): unknown {
  const fault = findJsonFault(text);
  if (!fault) return JSON.parse(text);
  const { line, column, kind, found } = fault;
  const what = {
    syntax: found ? msg(str`this is not valid JSON: ${found}`) : msg('the JSON ends too soon.'),
    repeated: msg(str`this key is given twice: ${found}`),
    deep: msg('this is nested more than 32 levels deep.'),
  }[kind];
  throw new ValidationError(msg(str`Line ${line}, column ${column}: ${what}`));
}

/** `#/fields/2/label` as `fields[2].label`. */
const placeOf = (pointer: string): string =>
  decodeURI(pointer)
    .replace(/^#\/?/, '')
    .replace(/\/(\d+)(?=\/|$)/g, '[$1]')
    .replaceAll('/', '.');

function explain({ keyword, error, instanceLocation }: OutputUnit): Issue {
  const field = placeOf(instanceLocation);
  const quoted = /"(.*)"/.exec(error)?.[1] ?? '';
  const figure = /(\d+)\)\.$/.exec(error)?.[1];
  if (keyword === 'required') return { field: [field, quoted].filter(Boolean).join('.'), message: msg('is missing.') };
  const wanted = error.replace(/.*Expected /, '');
  const message = {
    false: msg('is not a known setting.'),
    type: msg(str`has the wrong kind of value. Expected: ${wanted}`),
    const: msg('must be 1. A later format needs a later version of Farm Elements.'),
    pattern: /(label|prompt|units|Name|Label)$|^asset\.name$/.test(field)
      ? msg('is empty.')
      : msg('must be a machine name, such as lab_test.'),
    maxLength: msg(str`is too long. The most is ${figure}.`),
    maxItems: msg(str`is too long. The most is ${figure}.`),
    minItems: msg('is empty.'),
    uniqueItems: msg('names something twice.'),
  }[keyword];
  return { field, message: message ?? error };
}

function schemaFaults(data: unknown): Issue[] {
  const { errors } = new Validator(structuredClone(schema) as Schema, '7', false).validate(data);
  const telling = errors.filter(({ keyword }) => !WRAPPERS.test(keyword));
  // The validator also calls a known setting unknown when something inside it is wrong.
  const isEcho = ({ keyword, instanceLocation: place }: OutputUnit) =>
    keyword === 'false' &&
    telling.some(
      (it) => it.instanceLocation.startsWith(`${place}/`) || (it.instanceLocation === place && it.keyword !== 'false'),
    );
  return telling
    .slice(0, 200)
    .filter((error) => !isEcho(error))
    .map(explain);
}

/** What JSON Schema cannot say. */
function otherFaults(form: QuickForm): Issue[] {
  const names = fieldsIn(form).map(({ name }) => name);
  const issues: Issue[] = [];
  const needsAsset = (name: string, field: string) => {
    if (name.startsWith('asset.') && !form.asset) issues.push({ field, message: msg('needs the setting “asset”.') });
  };
  names.forEach((name, at) => {
    if (names.indexOf(name) < at) issues.push({ field: `fields[${at}]`, message: msg('names something twice.') });
    needsAsset(name, `fields[${at}]`);
  });
  for (const name of Object.keys(form.presets ?? {})) needsAsset(name, `presets.${name}`);
  form.quantities?.forEach(({ value }, at) => {
    const parsed = typeof value === 'string' ? parseNumber(value, 'en') : undefined;
    if (parsed && (parsed.kind !== 'number' || parsed.unit)) {
      issues.push({ field: `quantities[${at}].value`, message: msg('must be a number, such as 12.5 or 1/3.') });
    }
  });
  return issues;
}

export async function read(source: Blob | string | object): Promise<QuickForm> {
  // A mark that an editor has put in front of another stays in the text.
  const data = parse((await textOf(source)).replace(/^\ufeff+/, '').normalize());
  const faults = schemaFaults(data);
  const issues = faults.length ? faults : otherFaults(data as QuickForm);
  if (!issues.length) return data as QuickForm;
  const lines = issues
    .slice(0, SHOWN_FAULTS)
    .map(({ field, message }) => `${field || msg('The definition')} ${message}`);
  throw new ValidationError(lines.join(' '), issues);
}
