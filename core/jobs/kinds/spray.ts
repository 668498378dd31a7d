// A spray, and any other input such as fertiliser or feed: one material quantity for each product.
import { refsIn } from '../../model/same.js';
import type { Entity } from '../../model/types.js';
import { measureOf } from '../../model/units.js';
import { addQuantity, dropQuantity, fillMeasures, readAmount, setAmount, STANDARD } from '../amounts.js';
import { nameOf } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import { isPlanned, type Job } from '../job.js';
import { checkKeys, readAssets, readTerms, readText, refuse } from '../read-input.js';
import type { ApplicationInput, ProductInput } from '../types.js';

const MATERIAL = 'quantity--material';
const PRODUCT_INPUTS = ['product', 'amount', 'lot', 'intervals'] as const;

/** The labels of the quantities that hold a product's periods. They are stored, and are the same in every language. */
const INTERVALS = {
  harvest: 'Harvest interval',
  entry: 'Re-entry interval',
  meat: 'Meat withdrawal',
  milk: 'Milk withdrawal',
  eggs: 'Egg withdrawal',
};

const isInterval = ({ type, attributes }: Entity) =>
  type === STANDARD && Object.values(INTERVALS).includes(String(attributes.label).split(': ')[0] ?? '');

async function productsOf(records: JobRecords, log: Entity): Promise<Entity[]> {
  return (await records.referred(log, 'quantity')).filter((quantity) => !isInterval(quantity));
}

/** `suffix` tells the periods of several products apart. One that is given as empty is taken away. */
async function setIntervals(records: JobRecords, log: Entity, prefix: string, given: ProductInput, suffix = '') {
  if (given.intervals === undefined) return;
  checkKeys(`${prefix}intervals.`, given.intervals, Object.keys(INTERVALS));
  for (const [kind, words] of Object.entries(INTERVALS)) {
    const [at, label] = [`${prefix}intervals.${kind}`, words + suffix];
    const period = readAmount(records, at, given.intervals[kind as keyof typeof INTERVALS]);
    if (period && measureOf(period.unit ?? '') !== 'time') refuse(at, 'Give a period, such as 14 d or 12 h.');
    const held = (await records.referred(log, 'quantity')).find(({ attributes }) => attributes.label === label);
    if (period)
      await setAmount(records, held ?? addQuantity(records, log, STANDARD, at, { label, measure: 'time' }), at, period);
    else if (period === null && held) dropQuantity(records, log, held);
  }
}

async function setProduct(records: JobRecords, log: Entity, prefix: string, given: ProductInput, held?: Entity) {
  const material_type = await readTerms(records, `${prefix}product`, given.product, 'taxonomy_term--material_type');
  const amount = readAmount(records, `${prefix}amount`, given.amount);
  if (!held && !amount && !material_type?.length) return undefined;
  const quantity = held ?? addQuantity(records, log, MATERIAL, `${prefix}product`);
  if (amount !== undefined) await setAmount(records, quantity, `${prefix}amount`, amount);
  records.origins.set(quantity.id, `${prefix}product`);
  return records.update(quantity, { material_type });
}

/** The list takes the place of the log's products, with their lots and periods. */
async function setProducts(records: JobRecords, log: Entity, products: readonly ProductInput[]): Promise<void> {
  if (!Array.isArray(products) || !products.length) refuse('products', 'Give a list of one product or more.');
  const before = await productsOf(records, log);
  for (const interval of (await records.referred(log, 'quantity')).filter(isInterval))
    dropQuantity(records, log, interval);
  for (const quantity of before.slice(products.length)) dropQuantity(records, log, quantity);
  const lots = [];
  for (const [index, given] of products.entries()) {
    const prefix = `products.${index}.`;
    checkKeys(prefix, given, PRODUCT_INPUTS);
    const blank = before[index] && records.update(before[index], { value: null, units: null, measure: null });
    const quantity = given.product ? await setProduct(records, log, prefix, given, blank) : undefined;
    if (!quantity) refuse(`${prefix}product`, 'This is needed.');
    const name = products.length > 1 ? await records.namesIn(quantity, 'material_type') : '';
    const lot = readText(`${prefix}lot`, given.lot);
    if (lot) lots.push(name ? `${name}: ${lot}` : lot);
    await setIntervals(records, log, prefix, given, name && `: ${name}`);
  }
  if (lots.length || !isPlanned(log)) records.update(log, { lot_number: lots.join('; ') });
}

async function read(records: JobRecords, log: Entity, input: ApplicationInput): Promise<void> {
  const assets = await readAssets(records, 'assets', input.assets);
  records.update(log, {
    location: assets?.filter(({ attributes }) => attributes.is_location),
    asset: assets?.filter(({ attributes }) => !attributes.is_location),
    equipment: await readAssets(records, 'equipment', input.equipment),
    method: readText('method', input.method),
  });
  const single = PRODUCT_INPUTS.find((name) => input[name] !== undefined);
  if (input.products !== undefined)
    return single ? refuse(single, 'Give this within products.') : setProducts(records, log, input.products);
  if (!single) return;
  const [held, second] = await productsOf(records, log);
  if (second) refuse(single, 'This log has several products. Give them all, as products.');
  await setProduct(records, log, '', input, held);
  await setIntervals(records, log, '', input);
  records.update(log, { lot_number: readText('lot', input.lot) });
}

export const input: Job<ApplicationInput> = {
  type: 'log--input',
  inputs: {
    assets: 'optional',
    product: 'optional',
    amount: 'optional',
    lot: 'optional',
    intervals: 'optional',
    products: 'optional',
    equipment: 'optional',
    method: 'optional',
  },
  isRecordedBy: (_, log) => log.type === 'log--input',
  read,
  finish: fillMeasures,
};

async function name(records: JobRecords, log: Entity): Promise<string> {
  const types = (await productsOf(records, log)).map((quantity) => records.referred(quantity, 'material_type'));
  const products = records.list((await Promise.all(types)).flat().map(nameOf));
  return records.name('spray', { products, places: await records.namesIn(log, 'location', 'asset') });
}

export const spray: Job<ApplicationInput> = {
  ...input,
  inputs: { ...input.inputs, assets: 'needed' },
  isRecordedBy: async (records, log) => log.type === 'log--input' && log.attributes.name === (await name(records, log)),
  name,

  async read(records, log, given) {
    await read(records, log, given);
    if (!(await productsOf(records, log)).length) refuse('product', 'This is needed.');
  },

  async finish(records, log) {
    for (const quantity of await productsOf(records, log)) {
      if (!records.isChanged(quantity) || refsIn(quantity.relationships.material_type).length) continue;
      if (quantity.attributes.value) records.complain(quantity, 'material_type', 'required');
      else dropQuantity(records, log, quantity);
    }
    await fillMeasures(records, log);
  },
};
