import type { Version } from '../options.js';
import { BASE_FIELDS } from './base-fields.js';
import { bundlesOf } from './bundles.js';
import { any, labelOf, one, onOff, text, type Field, type Fields } from './field.js';

export interface RecordType {
  type: string;
  entity: string;
  bundle: string;
  label: string;
  fields: Fields;
  /** A config entity: read-only, with a machine name for an internal id. */
  config?: boolean;
}

/** The field by which a record names its bundle's config entity. */
export const BUNDLE_FIELD: Record<string, string> = {
  asset: 'asset_type',
  log: 'log_type',
  quantity: 'quantity_type',
  taxonomy_term: 'vid',
  data_stream: 'data_stream_type',
};

const SERIAL_FIELD: Record<string, string> = {
  taxonomy_term: 'drupal_internal__tid',
  file: 'drupal_internal__fid',
  user: 'drupal_internal__uid',
  taxonomy_vocabulary: 'drupal_internal__vid',
};
export const serialField = (entity: string) => SERIAL_FIELD[entity] ?? 'drupal_internal__id';

function recordType(version: Version, type: string, own: Fields, label?: string): RecordType {
  const [entity = '', bundle = ''] = type.split('--');
  const base = BASE_FIELDS[entity];
  if (!base || !bundle)
    throw new Error(`"${type}" must be ENTITY--BUNDLE, with one of ${Object.keys(BASE_FIELDS).join(', ')}.`);
  return { type, entity, bundle, label: label ?? labelOf(bundle), fields: { ...base(version, bundle), ...own } };
}

function configTypes(version: Version): RecordType[] {
  const bundle = ['label', 'description', 'new_revision'];
  const own: Record<string, string[]> = {
    asset_type: version === 3 ? [...bundle, 'workflow'] : bundle,
    data_stream_type: ['label'],
    flag: ['label', 'entity_types'],
    ...(version === 3 && { lab_test_type: ['label'] }),
    land_type: ['label'],
    log_type: [...bundle, 'name_pattern', 'workflow'],
    quantity_type: bundle,
    structure_type: ['label'],
    tag_type: ['label', 'bundles'],
    taxonomy_vocabulary: ['name', 'description', 'weight'],
    user_role: ['label'],
  };
  return Object.entries(own).map(([entity, names]) => ({
    type: `${entity}--${entity}`,
    entity,
    bundle: entity,
    label: labelOf(entity),
    config: true,
    fields: {
      langcode: text('Language code'),
      status: onOff('Status'),
      [serialField(entity)]: text('Machine name'),
      ...Object.fromEntries(
        ['dependencies', 'third_party_settings', ...names].map((name) => [name, any(labelOf(name))]),
      ),
    },
  }));
}

// Built once and shared between servers, which is why a change replaces a type and never edits it.
const shipped = new Map<Version, Map<string, RecordType>>();

/** The record types of one server. */
export class Catalog {
  readonly types: Map<string, RecordType>;
  /** Types whose schema answers 500. */
  readonly broken = new Set<string>();

  hasOrganizations = false;
  /** Since 3.3.2, a group's move need not have been entered after its member's to count. */
  readonly laterDateWins: boolean;

  constructor(
    readonly version: Version,
    readonly release = version === 3 ? '3.1.0' : '4.0.3',
  ) {
    if (!release.startsWith(`${version}.`)) throw new Error(`${release} is no release of farmOS ${version}.`);
    // The stand-in's types of 3 are those of 3.1, so that is what its `3.x` is.
    this.laterDateWins = version > 3 || /^3\.(3\.[2-9]|[4-9])/.test(release);
    if (!shipped.has(version)) {
      const content = Object.entries(bundlesOf(version)).map(([type, own]) => recordType(version, type, own));
      shipped.set(version, new Map([...content, ...configTypes(version)].map((each) => [each.type, each])));
    }
    this.types = new Map(shipped.get(version));
  }

  get(type: string): RecordType {
    const found = this.types.get(type);
    if (!found) throw new Error(`The stand-in has no record type "${type}".`);
    return found;
  }

  /** The types of an entity (`asset`), or the one type named in full. */
  matching(target: string): RecordType[] {
    return [...this.types.values()].filter(({ type, entity }) => type === target || entity === target);
  }

  add(type: string, fields: Fields = {}, label?: string): RecordType {
    if (this.types.has(type)) throw new Error(`The stand-in has the record type "${type}" already.`);
    this.types.set(type, recordType(this.version, type, fields, label));
    return this.get(type);
  }

  /** As installing farmOS 4's module for farm organizations does. */
  addOrganizations() {
    if (this.version < 4) throw new Error('Farm organizations need farmOS 4.');
    const { type: target } = this.add('organization--farm');
    for (const { type } of this.matching('asset')) this.setField(type, 'farm', one('Farm', target));
    this.hasOrganizations = true;
  }

  keepOnly(bundles: string[]) {
    for (const { type, entity } of this.types.values()) {
      if (BUNDLE_FIELD[entity] && !bundles.includes(type)) this.types.delete(type);
    }
  }

  /** Without a definition, the field is removed. */
  setField(type: string, name: string, field?: Field) {
    const before = this.get(type);
    if (!field && !before.fields[name]) throw new Error(`${type} has no field "${name}".`);
    const { [name]: replaced, ...fields } = before.fields;
    this.types.set(type, { ...before, fields: field ? { ...fields, [name]: field } : fields });
  }
}

export const fieldOf = ({ fields }: RecordType, name: string) =>
  Object.hasOwn(fields, name) ? fields[name] : undefined;
