// farmOS 4's own record types, with every optional one on.
import { describeBundle, type JsonSchema } from '../model/schema.js';
import { TERM } from '../model/type-name.js';
import type { BundleSchema } from '../model/types.js';
import type { ConfigOptions } from '../model/versions.js';
import { isStockRequired, labelOf, REFERENCE_LABELS, stockAttributes } from '../remote/schema-repair/stock-fields.js';

const words = (text = '') => text.match(/\S+/g) ?? [];

/** For each entity: the fields of all its types, and what each type adds. */
const ENTITIES: Record<string, [common: string, bundles: Record<string, string>]> = {
  asset: [
    'drupal_internal__id name created changed archived last_archived data notes flag id_tag inventory geometry intrinsic_geometry is_location is_fixed file image group location owner parent',
    {
      animal: 'birthdate is_sterile nickname sex animal_type',
      compost: '',
      equipment: 'manufacturer model serial_number equipment_type',
      group: '',
      land: 'land_type',
      material: 'material_type',
      plant: 'plant_type season',
      product: 'product_type',
      seed: 'plant_type season',
      sensor: 'private_key public data_stream',
      structure: 'structure_type',
      water: '',
    },
  ],
  log: [
    'drupal_internal__id name timestamp status created changed data notes flag is_group_assignment geometry is_movement file image equipment group location asset category quantity owner',
    {
      activity: '',
      birth: 'vet mother',
      harvest: 'lot_number',
      input: 'lot_number method purchase_date source',
      lab_test: 'lab_received_date lab_processed_date lab_test_type soil_texture lab',
      maintenance: '',
      medical: 'vet',
      observation: '',
      seeding: 'lot_number purchase_date source',
      transplanting: '',
    },
  ],
  quantity: [
    'drupal_internal__id measure value label created changed inventory_adjustment units inventory_asset',
    { material: 'material_type', standard: '', test: 'test_method' },
  ],
  [TERM]: [
    'drupal_internal__tid status name description weight changed external_uri parent file image',
    {
      ...Object.fromEntries(
        words(
          'animal_type crop_family equipment_type lab log_category material_type product_type season test_method unit',
        ).map((name) => [name, '']),
      ),
      plant_type: 'harvest_days maturity_days transplant_days companions crop_family',
    },
  ],
};

const typesOf = (entity: string) => Object.keys(ENTITIES[entity]?.[1] ?? {}).map((bundle) => `${entity}--${bundle}`);

/** The references that do not point at the vocabulary of their own name. */
const TARGETS: Record<string, string[]> = {
  asset: typesOf('asset'),
  location: typesOf('asset'),
  parent: typesOf('asset'),
  inventory_asset: typesOf('asset'),
  quantity: typesOf('quantity'),
  equipment: ['asset--equipment'],
  group: ['asset--group'],
  mother: ['asset--animal'],
  owner: ['user--user'],
  file: ['file--file'],
  image: ['file--file'],
  data_stream: ['data_stream--basic'],
  category: [`${TERM}--log_category`],
  units: [`${TERM}--unit`],
  companions: [`${TERM}--plant_type`],
};

const HOLDS_ONE =
  /\.(animal_type|product_type|mother|lab|units|inventory_asset|test_method|crop_family)$|^asset\.material_type/;

/** Where one entity or type calls a field by a name of its own. */
const LABELS: Record<string, string> = {
  'asset.group': 'Group membership',
  'asset.location': 'Current location',
  'log.group': 'Groups',
  'log--birth.asset': 'Children',
  'log--lab_test.timestamp': 'Date sampled',
  [`${TERM}.parent`]: 'Term Parents',
};

const OWN_LABELS: Record<string, string> = { review: 'Needs review', eid: 'Electronic ID' };
const choices = (values: string) =>
  words(values).map((value) => ({ value, label: OWN_LABELS[value] ?? labelOf(value) }));

const CONFIG: ConfigOptions = {
  flag: choices('monitor priority review'),
  land_type: choices('bed field landmark other paddock property'),
  structure_type: choices('building greenhouse other'),
  tag_type: choices('brand ear_tag eid leg_band other tattoo'),
};

const ADDRESSES: JsonSchema = { title: 'External URI', items: { type: 'string', format: 'uri', maxLength: 2048 } };

function describe(entity: string, bundle: string, names: readonly string[]): BundleSchema {
  const type = `${entity}--${bundle}`;
  const stock: Record<string, JsonSchema> = { ...stockAttributes(entity, 4), external_uri: ADDRESSES };
  const reference = (name: string): JsonSchema => {
    const targets = entity === TERM && name === 'parent' ? [type] : (TARGETS[name] ?? [`${TERM}--${name}`]);
    const one = { properties: { type: { enum: targets } } };
    const data = HOLDS_ONE.test(`${entity}.${name}`) ? one : { items: one };
    return { title: REFERENCE_LABELS[name] ?? labelOf(name), properties: { data } };
  };
  const section = (isAttribute: boolean) => ({
    required: names.filter((name) => isStockRequired(entity, name)),
    properties: Object.fromEntries(
      names
        .filter((name) => name in stock === isAttribute)
        .map((name) => {
          const field = stock[name] ?? reference(name);
          return [name, { ...field, title: LABELS[`${type}.${name}`] ?? LABELS[`${entity}.${name}`] ?? field.title }];
        }),
    ),
  });
  const definitions = { attributes: section(true), relationships: section(false) };
  return describeBundle(type, { title: labelOf(bundle), definitions }, { major: 4, config: CONFIG });
}

const plain = (entity: string, properties: Record<string, JsonSchema>) =>
  describeBundle(
    `${entity}--${entity}`,
    { title: labelOf(entity), definitions: { attributes: { properties } } },
    { major: 4 },
  );
const line = (title: string): JsonSchema => ({ title, type: 'string', maxLength: 255 });

export const STANDARD_TYPES: BundleSchema[] = [
  ...Object.entries(ENTITIES).flatMap(([entity, [common, bundles]]) =>
    Object.keys(bundles)
      .sort()
      .map((bundle) => describe(entity, bundle, words(`${common} ${bundles[bundle]}`))),
  ),
  plain('user', { name: line('Name'), display_name: line('Name') }),
  plain('file', { filename: line('Filename'), filemime: line('Type'), filesize: { title: 'Size', type: 'integer' } }),
];
