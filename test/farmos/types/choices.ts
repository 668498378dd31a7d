import { labelled } from './field.js';

export const FLAGS = { ...labelled('monitor', 'priority'), review: 'Needs review' };
export const LAND_TYPES = labelled('bed', 'field', 'landmark', 'other', 'paddock', 'property');
export const STRUCTURE_TYPES = labelled('building', 'greenhouse', 'other');
export const LAB_TEST_TYPES = { soil: 'Soil test', tissue: 'Tissue test', water: 'Water test' };
export const ANIMAL_TAG_TYPES = labelled('brand', 'ear_tag', 'leg_band', 'tattoo');
export const GENERAL_TAG_TYPES = { eid: 'Electronic ID', other: 'Other' };
export const LANGUAGES = { en: 'English', und: 'Not specified', zxx: 'Not applicable' };
export const MEASURES = {
  count: 'Count',
  length: 'Length/depth',
  ...labelled('weight', 'area', 'volume', 'time', 'temperature', 'pressure', 'water_content'),
  ...labelled('value', 'rate', 'rating', 'ratio', 'probability', 'speed'),
};
