import 'fake-indexeddb/auto';
import { after } from 'node:test';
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
