// Whether a definition fits the types and fields of one farm.
import { msg, str } from '@lit/localize';
import type { BundleSchema, Farm, FieldDescriptor } from '../../../core/index.js';
import type { QuickField, QuickForm, QuickQuantity } from './types.js';

export const fieldsIn = ({ fields }: QuickForm): QuickField[] =>
  fields.map((field) => (typeof field === 'string' ? { name: field } : field));

export const schemaFor = (farm: Farm, entity: string, type: string): BundleSchema | undefined =>
  farm.schema.list(entity).find((schema) => schema.type === type || schema.bundle === type);

function writable(schema: BundleSchema | undefined, name: string): FieldDescriptor | undefined {
  const field = schema && Object.hasOwn(schema.fields, name) ? schema.fields[name] : undefined;
  return field?.computed || (field?.bookkeeping && name !== 'data') ? undefined : field;
}

/** The field of the log, or for `asset.NAME` that of the new asset. */
export function fieldAt(form: QuickForm, farm: Farm, path: string): FieldDescriptor | undefined {
  return path.startsWith('asset.')
    ? writable(schemaFor(farm, 'asset', form.asset?.type ?? ''), path.slice(6))
    : writable(schemaFor(farm, 'log', form.type), path);
}

/** Those of a picker's types that the farm has, and that the field takes. */
export const targetsFor = (farm: Farm, { targetEntity = '', targets }: FieldDescriptor, types: readonly string[]) =>
  types
    .flatMap((type) => schemaFor(farm, targetEntity, type)?.type ?? [])
    .filter((type) => !targets?.length || targets.includes(type));

export const askedOf = ({ ask, value }: QuickQuantity): readonly string[] =>
  ask ?? (value === undefined ? ['value'] : []);

/** The first place in the definition that names something which the farm lacks. */
export function misfit(form: QuickForm, farm: Farm): string | undefined {
  const lacks = (place: string, name: string) => `${place}: ${msg(str`this farm has no “${name}”.`)}`;
  if (!schemaFor(farm, 'log', form.type)) return lacks('type', form.type);
  if (form.asset && !schemaFor(farm, 'asset', form.asset.type)) return lacks('asset.type', form.asset.type);
  const fields = fieldsIn(form);
  for (const [at, { name, types, ifPresent }] of fields.entries()) {
    const field = fieldAt(form, farm, name);
    if (ifPresent) continue;
    if (!field) return lacks(`fields[${at}]`, name);
    if (types && !targetsFor(farm, field, types).length) return lacks(`fields[${at}].types`, types.join(', '));
  }
  for (const name of Object.keys(form.presets ?? {})) {
    const mayLack = fields.some((field) => field.name === name && field.ifPresent);
    if (!mayLack && !fieldAt(form, farm, name)) return lacks(`presets.${name}`, name);
  }
  for (const [at, quantity] of (form.quantities ?? []).entries()) {
    const { type = 'standard', measure, presets = {} } = quantity;
    const schema = schemaFor(farm, 'quantity', type);
    if (!schema || !fieldAt(form, farm, 'quantity')) return lacks(`quantities[${at}].type`, type);
    const unknown = [...askedOf(quantity), ...Object.keys(presets)].find((name) => !writable(schema, name));
    if (unknown) return lacks(`quantities[${at}]`, unknown);
    if (measure && schema.fields.measure?.options?.every(({ value }) => value !== measure)) {
      return lacks(`quantities[${at}].measure`, measure);
    }
  }
  return undefined;
}
