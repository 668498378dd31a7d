// The fields that farmOS itself ships, for a type whose schema the farm cannot give. The farm says which of them it has.
import type { JsonSchema } from '../../model/schema.js';

type Attributes = Record<string, JsonSchema>;

const line = (title: string): JsonSchema => ({ title, type: 'string', maxLength: 255 });
const time = (title: string): JsonSchema => ({ title, type: 'string', format: 'date-time' });
const tick = (title: string): JsonSchema => ({ title, type: 'boolean' });
const whole = (title: string): JsonSchema => ({ title, type: 'integer' });
const list = (item: JsonSchema): JsonSchema => ({ title: item.title, type: 'array', items: item });
const made = (title: string, ...parts: string[]): JsonSchema => ({
  title,
  type: 'object',
  properties: Object.fromEntries(parts.map((part) => [part, { type: 'string', title: labelOf(part) }])),
});
const choice = (title: string, labels: Record<string, string>): JsonSchema => ({
  title,
  type: 'string',
  oneOf: Object.entries(labels).map(([value, label]) => ({ const: value, title: label })),
});

/** `field_crew_size` becomes "Crew size". */
export function labelOf(name: string): string {
  const words = name.replace(/^field_/, '').replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const COMMON: Attributes = {
  drupal_internal__id: whole('ID'),
  drupal_internal__revision_id: whole('Revision ID'),
  created: time('Authored on'),
  changed: time('Changed'),
};

const RECORD: Attributes = {
  name: line('Name'),
  notes: made('Notes', 'value', 'format'),
  data: { title: 'Data', type: 'string' },
  flag: list(line('Flags')),
};

/** A choice that is a plain line here gets its options where those of farmOS 2 do. */
const ATTRIBUTES: Record<string, Attributes> = {
  log: {
    ...RECORD,
    timestamp: time('Timestamp'),
    geometry: made('Geometry', 'value', 'geo_type'),
    is_movement: tick('Is movement'),
    is_group_assignment: tick('Is group assignment'),
    lot_number: line('Lot number'),
    method: line('Method'),
    source: line('Source'),
    purchase_date: time('Purchase date'),
    vet: line('Veterinarian'),
    lab_test_type: choice('Test type', { soil: 'Soil test', tissue: 'Tissue test', water: 'Water test' }),
    lab_received_date: time('Date received'),
    lab_processed_date: time('Date processed'),
    soil_texture: line('Soil texture'),
  },
  asset: {
    ...RECORD,
    archived: tick('Archived'),
    last_archived: time('Last Archived'),
    id_tag: list(made('ID tags', 'id', 'type', 'location')),
    inventory: list(made('Current inventory', 'measure', 'value', 'units')),
    geometry: made('Current geometry', 'value', 'geo_type'),
    intrinsic_geometry: made('Intrinsic geometry', 'value', 'geo_type'),
    is_location: tick('Is location'),
    is_fixed: tick('Is fixed'),
    birthdate: time('Birthdate'),
    is_castrated: tick('Castrated'),
    is_sterile: tick('Sterile'),
    nickname: list(line('Nicknames')),
    sex: choice('Sex', { F: 'Female', M: 'Male' }),
    manufacturer: line('Manufacturer'),
    model: line('Model'),
    serial_number: line('Serial number'),
    land_type: line('Land type'),
    structure_type: line('Structure type'),
    private_key: line('Private key'),
    public: tick('Public'),
  },
  quantity: {
    measure: line('Measure'),
    value: made('Value', 'numerator', 'denominator'),
    label: line('Label'),
    inventory_adjustment: choice('Inventory adjustment', {
      increment: 'Increment',
      decrement: 'Decrement',
      reset: 'Reset',
    }),
  },
  taxonomy_term: {
    drupal_internal__tid: whole('Term ID'),
    name: line('Name'),
    status: tick('Published'),
    description: made('Description', 'value', 'format'),
    weight: whole('Weight'),
    maturity_days: whole('Days to maturity'),
    transplant_days: whole('Days to transplant'),
    harvest_days: whole('Days of harvest'),
  },
};

export function stockAttributes(entity: string, major: number): Attributes {
  const attributes = { ...COMMON, ...(ATTRIBUTES[entity] ?? RECORD) };
  if (entity === 'asset' && major < 4) attributes.status = line('Status');
  if (entity === 'log') {
    attributes.status = choice('Status', {
      pending: 'Pending',
      done: 'Done',
      ...(major >= 4 && { abandoned: 'Abandoned' }),
    });
  }
  return attributes;
}

const REFERENCES: Record<string, string> = {
  log: 'asset location quantity category equipment group owner image file mother lab',
  asset:
    'location group parent owner image file farm animal_type plant_type season equipment_type material_type product_type data_stream',
  quantity: 'units inventory_asset material_type test_method',
  taxonomy_term: 'parent image file companions crop_family',
};

export const stockReferences = (entity: string): string[] => REFERENCES[entity]?.split(' ') ?? [];

/** The references whose label is not their name. */
export const REFERENCE_LABELS: Record<string, string> = {
  asset: 'Assets',
  file: 'Files',
  image: 'Images',
  owner: 'Owners',
  parent: 'Parents',
  category: 'Log category',
  equipment: 'Equipment used',
  lab: 'Laboratory',
  animal_type: 'Species/breed',
  plant_type: 'Crop/variety',
};

export const isStockRequired = (entity: string, name: string): boolean =>
  name === 'name' || (entity === 'asset' && /^(animal|plant|material|product|land|structure)_type$/.test(name));
