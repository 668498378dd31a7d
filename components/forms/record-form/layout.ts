import { msg } from '@lit/localize';
import type { BundleSchema, FieldDescriptor } from '../../../core/index.js';
import { isOffered, type FormField } from '../../controls/fields/field.js';

export interface Layout {
  readonly first: readonly FormField[];
  /** What sits behind "More". */
  readonly more: readonly FormField[];
}

export interface Preferences {
  /** The fields to show first, in order. `*` stands for the required ones that are not named. */
  readonly common: readonly string[];
  /** Behind "More", these come before the others. */
  readonly next: readonly string[];
  /** Fields of every bundle, which come after a bundle's own. */
  readonly last: readonly string[];
}

/** The fields that everybody uses get a farmer's word, and no explanation, unless the farm has renamed them. */
export function worded(field: FieldDescriptor, entity: string): FormField {
  const words = { Timestamp: msg('When'), Quantity: msg('Quantities'), Images: msg('Photos'), Geometry: msg('Place') };
  const label = new Map(Object.entries(words)).get(field.label);
  const isPlain = label || /^(name|status|flag|id_tag|nickname)$/.test(field.name);
  return {
    ...field,
    label: label ?? field.label,
    ...(isPlain && { description: undefined }),
    ...(entity === 'log' && field.name === 'name' && { placeholder: msg('Optional') }),
  };
}

/** `chosen` picks and orders the fields. A required one that it leaves out is added, or nothing could be saved. */
export function layOut(
  fields: readonly FormField[],
  { common, next, last }: Preferences,
  chosen?: { names: readonly string[]; isPreset(name: string): boolean },
): Layout {
  const named = (names: readonly string[], from = fields) =>
    [...new Set(names)].flatMap((name) => from.filter((field) => field.name === name));
  const required = fields.filter(({ required }) => required).map(({ name }) => name);
  if (chosen)
    return { first: named([...chosen.names, ...required.filter((name) => !chosen.isPreset(name))]), more: [] };
  const first = named(common.flatMap((name) => (name === '*' ? required : name)));
  const rest = fields.filter((field) => !first.includes(field));
  const own = rest.map(({ name }) => name).filter((name) => !last.includes(name));
  return { first, more: named([...next, ...own, ...last], rest) };
}

export const offeredFields = ({ fields, entity }: BundleSchema): FormField[] =>
  Object.values(fields)
    .filter(isOffered)
    .map((field) => worded(field, entity));
