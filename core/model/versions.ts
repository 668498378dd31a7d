// All that differs between farmOS 2, 3 and 4, and what their schemas leave unsaid.
import { entityOf } from './type-name.js';
import type { BundleSchema, FieldDescriptor, FieldOption } from './types.js';

type Described = Record<string, FieldDescriptor>;
/** The options that configuration entities list, by their entity name, such as `flag`. */
export type ConfigOptions = Readonly<Record<string, readonly FieldOption[] | undefined>>;

/** Configuration entities that label bundles, or list options that a schema lacks. */
export const CONFIG_ENTITIES = [
  'log_type',
  'asset_type',
  'tag_type',
  'flag',
  'land_type',
  'structure_type',
  'lab_test_type',
];

export const majorOf = (version: string): number => Number.parseInt(version, 10) || 4;

/**
 * When a group's move takes the place of its member's own. `later-date`: it is dated later, and of two with one time the
 * one that was entered later wins. `later-entry`: it was entered later, and is dated no earlier.
 */
export type GroupMoveRule = 'later-date' | 'later-entry';

/** The release that brought `later-date`. */
const LATER_DATE_SINCE = [3, 3, 2];

/** Fields that came with 3.2.0 and 3.3.0. A farm that has such a type without its field is older than that. */
const FIELDS_OF_LATE_3 = { 'taxonomy_term--unit': 'image', 'log--lab_test': 'soil_texture' };

/**
 * A farm that was installed from git or with Composer names only its branch, such as `3.x`. It counts as the newest
 * release of that branch, unless its schemas show it to be older. So does a version that cannot be read.
 */
export function groupMoveRule(version: string, schemas: readonly BundleSchema[]): GroupMoveRule {
  const parts = /^v?(\d+)(?:\.(\d+)(?:\.(\d+))?)?/.exec(version.trim())?.slice(1) ?? [];
  for (const [at, since] of LATER_DATE_SINCE.entries()) {
    if (parts[at] === undefined) {
      const lacks = ([type, field]: [string, string]) =>
        schemas.some((schema) => schema.type === type && !schema.incomplete && !schema.fields[field]);
      return Object.entries(FIELDS_OF_LATE_3).some(lacks) ? 'later-entry' : 'later-date';
    }
    if (Number(parts[at]) !== since) return Number(parts[at]) < since ? 'later-entry' : 'later-date';
  }
  return 'later-date';
}

const optionsOf = (values: string): FieldOption[] =>
  values.split(' ').map((value) => ({ value, label: value[0]?.toUpperCase() + value.slice(1).replace('_', ' ') }));

/** Schemas of farmOS 2 list no options for these. */
const FIXED_OPTIONS: Record<string, FieldOption[]> = {
  'log.status': optionsOf('pending done'),
  'quantity.measure': optionsOf(
    'count length weight area volume time temperature pressure water_content value rate rating ratio probability speed',
  ),
};

const IMAGES = ['png', 'gif', 'jpg', 'jpeg'];
const FILES =
  'csv doc docx gz geojson gpx kml kmz logz mp3 odp ods odt ogg pdf ppt pptx tar tif tiff txt wav xls xlsx zip';

export function extensionsFor(kind: 'image' | 'file', major: number): string[] {
  return kind === 'file' ? FILES.split(' ') : major >= 4 ? [...IMAGES, 'webp'] : IMAGES;
}

function withOptions(field: FieldDescriptor, options: readonly FieldOption[] | undefined): FieldDescriptor {
  return field.kind === 'option' || !options?.length ? field : { ...field, kind: 'option', options };
}

/** Adds the missing options, and gives every asset the boolean `archived` of farmOS 4. */
export function evenOutFields(type: string, fields: Described, config: ConfigOptions): Described {
  const entity = entityOf(type);
  const even: Described = {};
  for (const [name, field] of Object.entries(fields)) {
    even[name] = field.relationship ? field : withOptions(field, FIXED_OPTIONS[`${entity}.${name}`] ?? config[name]);
  }
  const { id_tag: tag, status, archived } = even;
  if (entity !== 'asset') return even;
  if (tag?.properties) {
    const properties = tag.properties.map((part) => (part.name === 'type' ? withOptions(part, config.tag_type) : part));
    even.id_tag = { ...tag, properties };
  }
  if (status && archived) {
    even.status = { ...status, required: false, bookkeeping: true };
    even.archived = { ...archived, label: 'Archived', description: undefined, format: undefined, kind: 'boolean' };
  }
  return even;
}

/** For a field of farmOS 4, its name on earlier versions. */
export const EARLIER_NAMES: Readonly<Record<string, string | undefined>> = { is_sterile: 'is_castrated' };

export const assetStatus = (archived: unknown): string => (archived ? 'archived' : 'active');

/** On 2 and 3, `status` archives an asset and `archived` is the time at which that happened. */
export function archiveFromServer(fields: Record<string, unknown>): void {
  if ('status' in fields) {
    if ('archived' in fields) fields.last_archived = fields.archived;
    fields.archived = fields.status === 'archived';
    delete fields.status;
  } else if ('archived' in fields) fields.archived = Boolean(fields.archived);
}

export const archivesByStatus = (type: string, major: number): boolean => major < 4 && entityOf(type) === 'asset';
