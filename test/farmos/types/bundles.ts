import type { Version } from '../options.js';
import { LAB_TEST_TYPES, LAND_TYPES, STRUCTURE_TYPES } from './choices.js';
import { choice, integer, many, one, string, time, yesNo, type Fields } from './field.js';

const required = { required: true };
const crop = {
  plant_type: many('Crop/variety', 'taxonomy_term--plant_type', required),
  season: many('Season', 'taxonomy_term--season'),
};
const lot_number = string('Lot number');
const purchase = { lot_number, purchase_date: time('Purchase date'), source: string('Source') };
const vet = string('Veterinarian');

/** Every type of record, with the fields that it adds to its entity's. */
export function bundlesOf(version: Version): Record<string, Fields> {
  const four = version === 4;
  return {
    'asset--animal': {
      birthdate: time('Birthdate'),
      ...(four ? { is_sterile: yesNo('Sterile') } : { is_castrated: yesNo('Castrated') }),
      nickname: string('Nicknames', { many: true }),
      sex: choice('Sex', { F: 'Female', M: 'Male' }),
      animal_type: one('Species/breed', 'taxonomy_term--animal_type', required),
    },
    'asset--compost': {},
    'asset--equipment': {
      manufacturer: string('Manufacturer'),
      model: string('Model'),
      serial_number: string('Serial number'),
      ...(four && { equipment_type: many('Equipment type', 'taxonomy_term--equipment_type') }),
    },
    'asset--group': {},
    'asset--land': { land_type: choice('Land type', LAND_TYPES, required) },
    'asset--material': { material_type: one('Material type', 'taxonomy_term--material_type', required) },
    'asset--plant': crop,
    'asset--product': { product_type: one('Product type', 'taxonomy_term--product_type', required) },
    'asset--seed': crop,
    'asset--sensor': {
      private_key: string('Private key'),
      public: yesNo('Public'),
      data_stream: many('Data stream', 'data_stream'),
    },
    'asset--structure': { structure_type: choice('Structure type', STRUCTURE_TYPES, required) },
    'asset--water': {},
    'data_stream--basic': {},
    'file--file': {},
    'log--activity': {},
    'log--birth': { vet, mother: one('Mother', 'asset--animal'), ...(four && { asset: many('Children', 'asset') }) },
    'log--harvest': { lot_number },
    'log--input': { ...purchase, method: string('Method') },
    'log--lab_test': {
      lab_test_type: choice('Test type', LAB_TEST_TYPES),
      lab_received_date: time('Date received'),
      lab_processed_date: time('Date processed'),
      lab: one('Laboratory', 'taxonomy_term--lab'),
      ...(four && { timestamp: time('Date sampled', required), soil_texture: string('Soil texture') }),
    },
    'log--maintenance': {},
    'log--medical': { vet },
    'log--observation': {},
    'log--seeding': purchase,
    'log--transplanting': {},
    'quantity--material': { material_type: many('Material type', 'taxonomy_term--material_type') },
    'quantity--standard': {},
    'quantity--test': { test_method: one('Test method', 'taxonomy_term--test_method') },
    'taxonomy_term--animal_type': {},
    'taxonomy_term--crop_family': {},
    ...(four && { 'taxonomy_term--equipment_type': {} }),
    'taxonomy_term--lab': {},
    'taxonomy_term--log_category': {},
    'taxonomy_term--material_type': {},
    'taxonomy_term--plant_type': {
      maturity_days: integer('Days to maturity'),
      transplant_days: integer('Days to transplant'),
      companions: many('Companions', 'taxonomy_term--plant_type'),
      crop_family: one('Crop family', 'taxonomy_term--crop_family'),
      ...(four
        ? { harvest_days: integer('Days of harvest') }
        : { image: many('Photos', 'file--file', { upload: 'image' }) }),
    },
    'taxonomy_term--product_type': {},
    'taxonomy_term--season': {},
    'taxonomy_term--test_method': {},
    'taxonomy_term--unit': {},
    'user--user': {},
  };
}

const place = { farm_location: { is_location: true, is_fixed: true } };
const movement = { farm_location: { is_movement: true } };

/** The `third_party_settings` of a bundle's config entity. */
export const BUNDLE_SETTINGS: Record<string, Record<string, Record<string, unknown>>> = {
  'asset--land': place,
  'asset--structure': place,
  'asset--water': place,
  'log--input': { farm_log_quantity: { default_quantity_type: 'material' } },
  'log--lab_test': { farm_log_quantity: { default_quantity_type: 'test' } },
  'log--seeding': movement,
  'log--transplanting': movement,
};
