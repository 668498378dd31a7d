import { BUNDLE_SETTINGS } from '../types/bundles.js';
import { BUNDLE_FIELD, serialField, type RecordType } from '../types/catalog.js';
import * as choices from '../types/choices.js';
import type { Store, Values } from './store.js';

function add(store: Store, entity: string, name: string, values: Values) {
  const all = { langcode: 'en', status: true, dependencies: [], [serialField(entity)]: name, ...values };
  store.insert(`${entity}--${entity}`, crypto.randomUUID(), all);
}

export const bundleEntity = (entity: string) => (entity === 'taxonomy_term' ? 'taxonomy_vocabulary' : `${entity}_type`);

/** Adds the config entity that stands for a bundle, such as the `log_type` of `log--harvest`. */
export function addBundleConfig(store: Store, { type, entity, bundle, label }: RecordType) {
  if (!BUNDLE_FIELD[entity]) return;
  add(store, bundleEntity(entity), bundle, {
    label,
    name: label,
    description: '',
    weight: 0,
    new_revision: true,
    workflow: `${entity}_default`,
    name_pattern: `${label} log [log:id]`,
    third_party_settings: BUNDLE_SETTINGS[type],
  });
}

export function addConfig(store: Store) {
  for (const type of store.catalog.types.values()) addBundleConfig(store, type);
  const lists: [string, Record<string, string>, Values?][] = [
    ['flag', choices.FLAGS],
    ['land_type', choices.LAND_TYPES],
    ['structure_type', choices.STRUCTURE_TYPES],
    ['lab_test_type', store.catalog.version === 3 ? choices.LAB_TEST_TYPES : {}],
    ['tag_type', choices.ANIMAL_TAG_TYPES, { bundles: ['animal'] }],
    ['tag_type', choices.GENERAL_TAG_TYPES],
    ['user_role', { farm_manager: 'Manager', farm_viewer: 'Viewer', farm_worker: 'Worker' }],
  ];
  for (const [entity, labels, more] of lists) {
    for (const [name, label] of Object.entries(labels)) add(store, entity, name, { label, ...more });
  }
}
