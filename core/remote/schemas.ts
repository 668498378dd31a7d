import { hasCode, notLoaded } from '../model/errors.js';
import { describeBundle, type JsonSchema } from '../model/schema.js';
import { entityOf, parseType } from '../model/type-name.js';
import type { BundleSchema, FieldDescriptor } from '../model/types.js';
import { CONFIG_ENTITIES, majorOf, type ConfigOptions } from '../model/versions.js';
import { failureOf } from './failure.js';
import type { Answer } from './http.js';
import type { Remote } from './remote.js';
import { isDocument, pathOf, readDocument, relatedSchemaPath, targetsIn } from './resource.js';

export interface FetchedSchemas {
  /** With those that were pieced together for rejected types. */
  readonly schemas: BundleSchema[];
  readonly rejected: { type: string; reason: Error }[];
}

/** Configuration has one bundle, named as its entity is. Of records, only users and files do. */
export function holdsRecords(type: string): boolean {
  const { entity, bundle } = parseType(type);
  return entity !== bundle || entity === 'user' || entity === 'file';
}

const configPath = (name: string) => `${pathOf(`${name}--${name}`)}?fields[${name}--${name}]=drupal_internal__id,label`;

function optionsIn(answer: Answer | undefined) {
  const records = answer && isDocument(answer) ? readDocument(answer).data : [];
  return records.map(({ fields }) => ({ value: String(fields.drupal_internal__id), label: String(fields.label) }));
}

const lacksTargets = (field: FieldDescriptor) => field.relationship && !field.bookkeeping && !field.targets?.length;

const holdsDates = (field: FieldDescriptor) => (field.properties ?? [field]).some(({ kind }) => kind === 'date');

/** A field that several bundles of an entity have is asked about once. */
const sharedName = (type: string, { name, label }: FieldDescriptor) => `${entityOf(type)} ${name} ${label}`;

/** Two round trips: the schemas and the lists of options, then the targets of references to several bundles. */
export async function fetchSchemas(remote: Remote, types: readonly string[]): Promise<FetchedSchemas> {
  const info = await remote.info();
  const major = majorOf(info.version);
  const lists = CONFIG_ENTITIES.filter((name) => info.types.includes(`${name}--${name}`));
  const answers = await remote.read(
    [...types.map((type) => `${pathOf(type)}/resource/schema`), ...lists.map(configPath)],
    30,
  );
  const config: ConfigOptions = Object.fromEntries(
    lists.map((name, at) => [name, optionsIn(answers[types.length + at])]),
  );
  const rejected: FetchedSchemas['rejected'] = [];
  const drafts = types.flatMap((type, at) => {
    const answer = answers[at] as Answer<JsonSchema>;
    try {
      if (answer.status !== 200 || !answer.data?.definitions?.attributes) throw failureOf(answer);
      return {
        type,
        json: answer.data,
        open: Object.values(describeBundle(type, answer.data, { major }).fields).filter(lacksTargets),
      };
    } catch (reason) {
      rejected.push({ type, reason: reason as Error });
      return [];
    }
  });
  const questions = new Map(
    drafts.flatMap(({ type, open }) =>
      open.map((field) => [sharedName(type, field), relatedSchemaPath(type, field.name)]),
    ),
  );
  const related = await remote.read([...questions.values()]);
  const found = new Map([...questions.keys()].map((name, at) => [name, targetsIn(related[at] as Answer)]));
  const schemas = drafts.map(({ type, json, open }) => {
    const targets = Object.fromEntries(open.map((field) => [field.name, found.get(sharedName(type, field))]));
    return describeBundle(type, json, { major, config, targets });
  });
  const broken = rejected.flatMap(({ type, reason }) => (hasCode(reason, 'server-error') ? type : []));
  if (!broken.length && !schemas.some(({ fields }) => Object.values(fields).some(holdsDates)))
    return { schemas, rejected };
  const { repairSchemas } = await import('./schema-repair/repair.js').catch(() => Promise.reject(notLoaded()));
  return { schemas: await repairSchemas(remote, { schemas, broken, facts: { major, config } }), rejected };
}
