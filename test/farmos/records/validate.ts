import type { Problem } from '../exchange.js';

import type { Field } from '../types/field.js';
import type { Fraction } from './fraction.js';
import { parseWkt } from './geometry.js';
import { organizationProblems } from './organizations.js';
import { refuseReference, type Subject } from './references.js';
import { Link, type Values } from './store.js';

const NO_CHOICE = 'The value you selected is not a valid choice.';
const WRONG_TYPE = 'This value should be of the correct primitive type.';
const TIME_LIMIT = 2 ** 31;

/** What is wrong with one item: the property at fault, if any, and the message. */
type Fault = [property: string, message: string] | undefined;

function checkString(name: string, { options, max, title }: Field, item: unknown): Fault {
  if (typeof item !== 'string') return ['value', WRONG_TYPE];
  if (options && !Object.hasOwn(options, item))
    return ['', name === 'status' ? `The state '${item}' is invalid.` : NO_CHOICE];
  return max && [...item].length > max ? ['value', `${title}: may not be longer than ${max} characters.`] : undefined;
}

function unknownTagType({ store, type }: Subject, tags: Values[]) {
  const known = store
    .all('tag_type')
    .filter(({ values }) => (values.bundles as string[] | undefined)?.includes(type.bundle) ?? true)
    .map(({ values }) => values.drupal_internal__id);
  return tags.find((tag) => tag.type && !known.includes(tag.type))?.type;
}

function checkItem(subject: Subject, name: string, field: Field, item: unknown): Fault {
  if (item instanceof Link) {
    const message = refuseReference(subject, name, field, item.row);
    return message ? ['target_id', message] : undefined;
  }
  switch (field.kind) {
    case 'string':
      return checkString(name, field, item);

    case 'boolean':
    case 'number':
      return typeof item === field.kind ? undefined : ['value', WRONG_TYPE];
    case 'integer':
      return Number.isInteger(item) ? undefined : ['value', WRONG_TYPE];
    case 'time':
      return Math.abs(item as number) > TIME_LIMIT
        ? ['value', `This value should be between "-${TIME_LIMIT}" and "${TIME_LIMIT}".`]
        : undefined;
    case 'formatted':
      return [null, 'default', 'plain_text'].includes((item as { format: string }).format)
        ? undefined
        : ['format', NO_CHOICE];
    case 'geometry':
      return parseWkt(String(item)) ? undefined : ['value', `"${String(item)}" is not a valid geospatial content.`];
    case 'fraction': {
      const { numerator, denominator } = item as Fraction;
      if (BigInt.asIntN(64, numerator) !== numerator) return ['', 'The numerator must fit in 64 bits'];
      return denominator < 1 || denominator >= TIME_LIMIT
        ? ['', 'The denominator must be between 1 and 2147483647']
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Checks the named fields. Pointers go to `attributes` even for references, and leave out a single field's index. */
export function validate(subject: Subject, names: string[]): Problem[] {
  const problems: Problem[] = [];
  for (const [name, field] of Object.entries(subject.type.fields)) {
    if (!names.includes(name) || field.computed) continue;
    const pointer = `/data/attributes/${name}`;
    const items = [subject.values[name] ?? []].flat();
    if (field.required && !items.length) problems.push({ detail: `${name}: This value should not be null.`, pointer });
    if (!field.many && items.length > 1) {
      problems.push({ detail: `${name}: ${field.title}: this field cannot hold more than 1 values.`, pointer });
    }
    const tagType = field.kind === 'tag' && unknownTagType(subject, items as Values[]);
    if (tagType) problems.push({ detail: `${name}: Invalid ID tag type: ${String(tagType)}`, pointer });
    items.forEach((item, index) => {
      const [property, message] = checkItem(subject, name, field, item) ?? [];
      if (!message) return;
      const path = property ? [index, property] : [index];
      problems.push({
        detail: `${name}.${path.join('.')}: ${message}`,
        pointer: `${pointer}/${(property && !field.many ? [property] : path).join('/')}`,
      });
    });
  }
  return [...problems, ...organizationProblems(subject, names)];
}
