import { msg, str } from '@lit/localize';
import type { Farm } from '../../../core/index.js';
import { misfit } from './fit.js';
import type { QuickForm } from './types.js';

// Placeholders stay out of the messages, so that a translation cannot break them.
const [asset, location, plant] = ['{asset}', '{location}', '{asset.plant_type}'];

const DEFINITIONS: readonly (() => QuickForm)[] = [
  () => ({
    name: 'observation',
    label: msg('Observation'),
    description: msg('Note what you see, with a photo.'),
    type: 'observation',
    fields: [{ name: 'notes', label: msg('What did you see?') }, 'image', 'asset', 'location', 'flag', 'timestamp'],
  }),
  () => ({
    name: 'harvest',
    label: msg('Harvest'),
    description: msg('Record what was picked, and how much.'),
    type: 'harvest',
    fields: [{ name: 'asset', label: msg('Harvested from') }, 'quantity', 'notes', 'timestamp'],
    quantities: [{ prompt: msg('Amount'), ask: ['value', 'units'], required: true }],
  }),
  () => ({
    name: 'input',
    label: msg('Input'),
    description: msg('Record fertiliser or feed.'),
    type: 'input',
    fields: [
      'quantity',
      { name: 'asset', label: msg('Applied to') },
      'location',
      { name: 'method', ifPresent: true },
      'notes',
      'timestamp',
    ],
    quantities: [{ type: 'material', prompt: msg('Amount'), ask: ['material_type', 'value', 'units'] }],
  }),
  () => ({
    name: 'spray',
    label: msg('Spray'),
    description: msg('Record the fields, the products with their rates, and the sprayer.'),
    type: 'input',
    fields: [
      { name: 'location', label: msg('Fields'), required: true },
      'quantity',
      { name: 'equipment', label: msg('Sprayer'), ifPresent: true },
      'notes',
      'timestamp',
    ],
    quantities: [true, false].map((required) => ({
      type: 'material',
      prompt: msg('Rate'),
      ask: ['material_type', 'value', 'units'],
      required,
    })),
  }),
  () => ({
    name: 'move',
    label: msg('Move'),
    description: msg('Move animals or equipment to another place.'),
    type: 'activity',
    fields: [
      { name: 'asset', label: msg('Animals or equipment'), types: ['animal', 'equipment', 'group'], required: true },
      { name: 'location', label: msg('Move to'), required: true },
      'notes',
      'timestamp',
    ],
    presets: { is_movement: true },
    logName: msg(str`Move ${asset} to ${location}`),
  }),
  () => ({
    name: 'weigh',
    label: msg('Weigh'),
    description: msg('Weigh one animal after another, and see what each has gained.'),
    type: 'observation',
    fields: [{ name: 'asset', label: msg('Animal'), types: ['animal'], required: true }, 'quantity', 'timestamp'],
    quantities: [{ prompt: msg('Weight'), measure: 'weight', ask: ['value', 'units'], required: true }],
  }),
  () => ({
    name: 'birth',
    label: msg('Birth'),
    description: msg('Add the young, with their mother, kind, birth date and place.'),
    type: 'birth',
    fields: [
      { name: 'mother', types: ['animal'], required: true },
      'timestamp',
      'location',
      { name: 'group', ifPresent: true },
      'notes',
    ],
  }),
  () => ({
    name: 'inventory',
    label: msg('Inventory'),
    description: msg('Add to a stock, take from it, or set it to a count.'),
    type: 'observation',
    fields: ['quantity', 'notes', 'timestamp'],
    quantities: [
      {
        prompt: msg('Amount'),
        ask: ['inventory_asset', 'inventory_adjustment', 'value', 'units', 'measure'],
        required: true,
      },
    ],
  }),
  () => ({
    name: 'planting',
    label: msg('Planting'),
    description: msg('Start a crop, with its seeding log.'),
    type: 'seeding',
    asset: { type: 'plant', name: `{asset.season} ${location} ${plant}` },
    fields: [
      'asset.plant_type',
      'location',
      { name: 'asset.season', ifPresent: true },
      { name: 'asset.farm', ifPresent: true },
      'quantity',
      { name: 'asset.name', placeholder: msg('Optional') },
      'timestamp',
      'status',
    ],
    presets: { is_movement: true },
    quantities: [{ prompt: msg('Amount'), ask: ['value', 'units'] }],
    logName: msg(str`Seed ${asset}`),
  }),
];

/** Each property is read anew, so that the labels are in the language of the moment. */
function inCurrentLanguage(make: () => QuickForm): QuickForm {
  const keys = Object.keys(make()) as (keyof QuickForm)[];
  const getters = keys.map((key) => [key, { enumerable: true, get: () => make()[key] }]);
  return Object.defineProperties({}, Object.fromEntries(getters)) as QuickForm;
}

/** `observation`, `harvest`, `input`, `spray`, `move`, `weigh`, `birth`, `inventory` and `planting`. `jobs/` adds to some. */
export const shippedQuickForms: readonly QuickForm[] = /* @__PURE__ */ DEFINITIONS.map(inCurrentLanguage);

/** The farm has every type and field that the form needs. It is false until the farm's schemas are on the device. */
export const isAvailable = (definition: QuickForm, farm: Farm): boolean => !misfit(definition, farm);
