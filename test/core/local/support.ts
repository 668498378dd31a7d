import 'fake-indexeddb/auto';
import { after } from 'node:test';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { createFarm, type Farm } from '../../../core/index.js';

const open: Farm[] = [];
after(() => open.forEach((farm) => farm.close()));

export async function localFarm(storagePrefix = crypto.randomUUID()) {
  const farm = createFarm({ local: 'Möhre 1', storagePrefix });
  open.push(farm);
  await farm.ready;
  return farm;
}

export const add = (farm: any, entity: string, props: object, options?: object): Promise<any> =>
  farm[entity].save(farm[entity].create(props), options);

export const change = async (farm: any, { id, type }: any, props: object, options?: object): Promise<any> => {
  const calls = farm.entity(type.split('--')[0]);
  return calls.save(calls.update(await calls.get(id), props), options);
};

/** A log with one quantity, whose unit is found or made by its name. */
export async function measured(farm: any, props: object, { unit, ...amount }: any, options = {}): Promise<any> {
  const quantity = farm.quantity.create({ type: 'standard', ...amount });
  const log = farm.log.create({ type: 'harvest', status: 'done', quantity: [quantity], ...props });
  const units = { $find: { type: 'taxonomy_term--unit', name: unit }, $createIfNotFound: true };
  const subrequest = (entity: any) => (entity === quantity ? { units } : {});
  const [, saved] = await farm.save([quantity, log], { subrequest });
  return Object.keys(options).length ? change(farm, saved, {}, options) : saved;
}

export async function addAmount(farm: any, { id }: any, value: string, unit: string): Promise<any> {
  const quantity = farm.quantity.create({ value, units: await add(farm, 'term', { type: 'unit', name: unit }) });
  const log = await farm.log.get(id);
  return (
    await farm.save([quantity, farm.log.update(log, { quantity: [...log.relationships.quantity, quantity] })])
  )[1];
}

/** A log's amounts, such as "10 kg". */
export async function amountsOf(farm: any, { id }: any): Promise<string[]> {
  const amounts = [];
  for (const ref of (await farm.log.get(id)).relationships.quantity) {
    const { attributes, relationships } = await farm.quantity.get(ref.id);
    const { numerator, denominator } = attributes.value;
    amounts.push(`${numerator / denominator} ${(await farm.term.get(relationships.units.id)).attributes.name}`);
  }
  return amounts;
}

/** A backup whose farm.json has been changed in place by `edit`. */
export async function rewritten(backup: Blob, edit: (manifest: any) => unknown): Promise<Blob> {
  const entries = unzipSync(new Uint8Array(await backup.arrayBuffer()));
  const manifest = JSON.parse(strFromU8(entries['farm.json']!));
  edit(manifest);
  return new Blob([zipSync({ ...entries, 'farm.json': strToU8(JSON.stringify(manifest)) })]);
}
