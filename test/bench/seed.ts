import { createFarm } from '../../core/index.js';
import type { Target } from '../farmos/target.js';
import { ANIMALS, LOGS } from './page/work.js';

/** Gives the farm its animals and logs, unless an earlier run has. */
export async function seed(target: Target) {
  const farm = createFarm({ host: target.url, clientId: target.clientId });
  await farm.auth.signIn(target);
  await farm.schema.fetch();
  const held = async (entity: 'asset' | 'log', type: string) =>
    (await farm[entity].fetch({ filter: { type }, fields: ['name'], limit: Infinity })).data;
  const missing = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
  const animal_type = { $find: { name: 'Sheep' }, $createIfNotFound: true };
  const ewe = (number: number) =>
    farm.asset.create({
      type: 'animal',
      name: `Ewe ${number}`,
      sex: 'F',
      id_tag: [{ id: `UK${number}`, type: 'ear_tag' }],
    });
  await farm.asset.send(missing((await held('asset', 'animal')).length, ANIMALS).map(ewe), {
    subrequest: { animal_type },
  });
  const animals = await held('asset', 'animal');
  const check = (number: number) =>
    farm.log.create({
      type: 'observation',
      name: `Check ${number}`,
      notes: 'Feet trimmed, in good condition.',
      timestamp: Date.now() / 1000 - 172_800 - number * 3600,
      asset: [animals[number % ANIMALS]],
    });
  await farm.log.send(missing((await held('log', 'observation')).length, LOGS).map(check));
  farm.close();
}
