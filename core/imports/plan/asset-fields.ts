// Reads a cell's text as the value of one of an asset's fields.
import { parseNumber } from '../../model/number.js';
import type { BundleSchema, FieldDescriptor, Ref } from '../../model/types.js';
import { fullYear, isDay, parseDate } from '../../tables/cells/date.js';
import type { DateOrder } from '../../tables/reading.js';
import type { ImportWords } from '../words.js';
import { fold } from '../../model/hash.js';
import type { Terms } from './terms.js';

export interface FieldContext {
  readonly terms: Terms;
  readonly language: string;
  readonly words: ImportWords;
  readonly dateOrder?: DateOrder;
  findAsset(text: string): Ref | undefined;
}

const PLAIN_KINDS = /^(string|text|html|boolean|integer|number|datetime|date|option)$/;
const YES = /^(?:y|yes|true|x|1|j|ja|s[ií]|✓)$/;
const NO = /^(?:n|no|false|0|nein)$/;
const SEXES = { F: /^(?:f|female|w|weiblich|h|hembra|♀)$/, M: /^(?:m|male|männlich|macho|♂)$/ };

export const isTag = (heading: string): boolean =>
  /\b(?:tags?|[ev]id|rfid|id|ohrmarke|lom|crotal|arete|caravana)\b/i.test(heading.replaceAll('_', ' '));

export const vocabularyOf = ({ targetEntity, targets }: FieldDescriptor): string | undefined =>
  targetEntity === 'taxonomy_term' ? targets?.[0] : undefined;

/** The fields that a text can fill. */
export const fillableFields = ({ fields }: BundleSchema): FieldDescriptor[] =>
  Object.values(fields).filter(
    (field) =>
      !field.computed &&
      !field.bookkeeping &&
      !/^(status|archived)$/.test(field.name) &&
      (PLAIN_KINDS.test(field.kind) || /^(id_tag|parent)$/.test(field.name) || vocabularyOf(field)),
  );

/** Besides the name, such as an animal's species. */
export const requiredFields = (schema: BundleSchema): FieldDescriptor[] =>
  fillableFields(schema).filter(({ required, name }) => required && name !== 'name');

/** The order that a column's own dates prove, if they do. */
export function provenOrder(texts: readonly string[]): DateOrder | undefined {
  const dates = texts.flatMap((text) => parseDate(text) ?? []);
  const dayFirst = dates.some(({ figures, dotted }) => figures && (dotted || figures[0]! > 12));
  const monthFirst = dates.some(({ figures }) => figures && figures[1]! > 12);
  return dayFirst === monthFirst ? undefined : dayFirst ? 'dmy' : 'mdy';
}

function readDay(text: string, order?: DateOrder): Date | undefined {
  const { figures, ...parts } = parseDate(text) ?? {};
  if (figures) {
    const [a, b, c] = figures;
    if (!order && a !== b) return undefined;
    const [day, month, year] = order === 'mdy' ? [b, a, c] : order === 'ymd' ? [c, b, a] : [a, b, c];
    Object.assign(parts, { day, month, ...(year !== undefined && { year: fullYear(year) }) });
  }
  const { year, month, day } = parts;
  return year && month && day && isDay(parts) && year > 1901 && year < 2038
    ? new Date(year, month - 1, day, 12)
    : undefined;
}

/** Gives undefined for a text that the field cannot hold. */
export function readField(field: FieldDescriptor, text: string, context: FieldContext): unknown {
  const { name, kind, options, maxLength = 255 } = field;
  const folded = fold(text);
  const vocabulary = vocabularyOf(field);
  if (vocabulary) return context.terms.need(vocabulary, text, ['asset', name]);
  if (name === 'parent') return context.findAsset(text);
  if (name === 'id_tag') return text.length > 255 ? undefined : { id: text };
  if (options) {
    const spelled = name === 'sex' && Object.entries(SEXES).find(([, words]) => words.test(folded))?.[0];
    return options.find(
      ({ value, label }) =>
        value === spelled || [String(value), label, context.words.label(label)].map(fold).includes(folded),
    )?.value;
  }
  if (kind === 'boolean') return YES.test(folded) || (NO.test(folded) ? false : undefined);
  if (kind === 'datetime' || kind === 'date') return readDay(text, context.dateOrder);
  if (kind === 'integer' || kind === 'number') {
    const parsed = parseNumber(text, context.language);
    const number = parsed.kind === 'number' && !parsed.unit ? Number(parsed.value) : NaN;
    return (kind === 'integer' ? Number.isInteger(number) : Number.isFinite(number)) ? number : undefined;
  }
  return kind === 'string' && text.length > maxLength ? undefined : text;
}

/** Each required field that `values` has a text for. */
export function requiredValues(schema: BundleSchema, values: Readonly<Record<string, string>>, context: FieldContext) {
  return Object.fromEntries(
    requiredFields(schema).flatMap((field) => {
      const text = values[field.name]?.trim();
      return text ? [[field.name, readField(field, text, context)]] : [];
    }),
  );
}
