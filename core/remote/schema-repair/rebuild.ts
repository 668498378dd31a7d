// One custom decimal field makes a type's whole schema answer 500. Its records still work, so a schema is pieced together.
import { describeBundle, isComputed, type JsonSchema, type SchemaFacts } from '../../model/schema.js';
import { isObject } from '../../model/same.js';
import { entityOf, parseType } from '../../model/type-name.js';
import type { BundleSchema, FieldDescriptor } from '../../model/types.js';
import { detailsOf, failureOf } from '../failure.js';
import type { Answer } from '../http.js';
import type { Remote } from '../remote.js';
import { pathOf, readDocument, relatedSchemaPath, targetsIn } from '../resource.js';
import { isStockRequired, labelOf, REFERENCE_LABELS, stockAttributes, stockReferences } from './stock-fields.js';

export interface Sources {
  readonly facts: SchemaFacts;
  /** The entity's other bundles. */
  readonly siblings: readonly BundleSchema[];
  /** The type's last schema on this device. */
  readonly older?: BundleSchema;
}

/** With no record to look at, only a field whose name is known can be asked about. */
async function thoseThatExist(remote: Remote, type: string, names: readonly string[]): Promise<string[]> {
  const stored = names.filter((name) => !isComputed(entityOf(type), name));
  const answers = await remote.read(stored.map((name) => `${pathOf(type)}?sort=${name}&page[limit]=1`));
  // A field that is there may need a part named, which gives 400, or be an add-on's computed one, which gives 500.
  const failed = answers.find(({ status }) => ![200, 400, 500].includes(status));
  if (failed) throw failureOf(failed);
  const absent = stored.filter((_, at) => /does not exist/.test(detailsOf(answers[at] as Answer).join()));
  return names.filter((name) => !absent.includes(name));
}

/** The type's attributes, and the schemas of its relationships' targets. Without a record, those among the guesses. */
async function findFields(remote: Remote, type: string, guesses: Record<'attributes' | 'references', string[]>) {
  const [sample] = readDocument(await remote.request({ url: `${pathOf(type)}?page[limit]=1` })).data;
  const names = sample?.related ?? guesses.references;
  const answers = await remote.read(names.map((name) => relatedSchemaPath(type, name)));
  const references = names
    .map((name, at) => ({ name, related: answers[at] as Answer }))
    .filter(({ related }) => sample || related.status === 200);
  if (!sample) return { references, attributes: await thoseThatExist(remote, type, guesses.attributes) };
  // A record that has been read holds `archived` in place of the `status` of an older asset.
  const status = entityOf(type) === 'asset' && guesses.attributes.includes('status') ? ['status'] : [];
  return {
    references,
    values: sample.fields,
    attributes: [...Object.keys(sample.fields), ...status].filter((name) => !names.includes(name)),
  };
}

function asReference(name: string, related: Answer): JsonSchema {
  const { definitions } = (isObject(related.data) ? related.data : {}) as JsonSchema;
  const one = { properties: { type: { enum: targetsIn(related) } } };
  const data = definitions?.data?.items ? { items: one } : one;
  return { title: REFERENCE_LABELS[name] ?? labelOf(name), properties: { data } };
}

/** Each field as the type's last schema has it, or else another bundle, or else stock farmOS. */
export async function rebuildSchema(remote: Remote, type: string, sources: Sources): Promise<BundleSchema> {
  const { facts, siblings, older } = sources;
  const entity = entityOf(type);
  const stock = stockAttributes(entity, facts.major);
  const described = [...(older ? [older] : []), ...siblings];
  const seen = described.flatMap(({ fields }) => Object.values(fields)).filter(({ bookkeeping }) => !bookkeeping);
  const guess = (own: readonly string[], relationship: boolean) => [
    ...new Set([...own, ...seen.filter((field) => field.relationship === relationship).map(({ name }) => name)]),
  ];
  const { attributes, references, values } = await findFields(remote, type, {
    attributes: guess(Object.keys(stock), false),
    references: guess(stockReferences(entity), true),
  });

  const required = [...attributes, ...references.map(({ name }) => name)].filter((name) =>
    isStockRequired(entity, name),
  );
  const section = (entries: [string, JsonSchema][]) => ({ properties: Object.fromEntries(entries), required });
  const definitions = {
    attributes: section(attributes.map((name) => [name, stock[name] ?? { title: labelOf(name) }])),
    relationships: section(references.map(({ name, related }) => [name, asReference(name, related)])),
  };
  const pieced = describeBundle(type, { title: older?.label ?? labelOf(parseType(type).bundle), definitions }, facts);

  const fields = Object.values(pieced.fields).map((field): FieldDescriptor => {
    const { name, relationship } = field;
    const isKnown = (other?: FieldDescriptor) => other?.relationship === relationship && !other.undescribed;
    const own = older?.fields[name];
    const model = described.map((schema) => schema.fields[name]).find(isKnown);
    if (!model)
      return relationship || name in stock || field.bookkeeping
        ? field
        : { ...field, undescribed: true, multiple: Array.isArray(values?.[name]) };
    const { label, description } = model;
    const isRequired =
      model === own ? own.required : field.required || siblings.every((it) => it.fields[name]?.required);
    return { ...(relationship ? { ...field, label, description } : model), required: isRequired };
  });
  return { ...pieced, incomplete: true, fields: Object.fromEntries(fields.map((field) => [field.name, field])) };
}
