// One of the young of a birth: an animal, and the weighing of its birth weight.
import { isObject, listOf, refsIn } from '../../model/same.js';
import type { Entity } from '../../model/types.js';
import { nameOf, unlessSlow } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import { finishLog, isPlanned } from '../job.js';
import { refuse } from '../read-input.js';
import { weigh } from './weigh.js';

export interface Young {
  readonly tag?: string;
  readonly name?: string;
  readonly sex?: unknown;
  readonly died?: boolean;
}

/** The birth log, the mother, and the place of one of the young among them. */
export interface Litter {
  readonly log: Entity;
  readonly mother: Entity;
  readonly index: number;
}

/** farmOS can answer for an asset that has no tag with one that is blank. */
const tagsOf = ({ attributes }: Entity) =>
  listOf(attributes.id_tag)
    .filter(isObject)
    .filter(({ id }) => id);

/** The name that one gets when it is given none. */
export const usualName = async (records: JobRecords, animal: Entity, { mother, index }: Litter): Promise<string> =>
  String(tagsOf(records.latest(animal))[0]?.id ?? '') ||
  records.name('young', { number: `${index + 1}`, mother: nameOf(mother) });

/** Its first tag is of the kind that its mother wears. */
export function describeYoung(
  records: JobRecords,
  animal: Entity,
  mother: Entity,
  { tag, name, sex, died }: Young,
): Entity {
  const [first = tagsOf(mother)[0]?.type ? { type: tagsOf(mother)[0]?.type } : {}, ...others] = tagsOf(animal);
  const id_tag = tag === undefined ? undefined : [...(tag ? [{ ...first, id: tag }] : []), ...others];
  return records.update(animal, { id_tag, name, sex, archived: died });
}

export async function addYoung(records: JobRecords, litter: Litter, young: Young): Promise<Entity> {
  const { mother, index } = litter;
  const log = records.latest(litter.log);
  const { animal_type, farm } = mother.relationships;
  // The birth date must be the log's time to the second, or the farm edits each animal again.
  const props = { animal_type, farm, parent: [mother], birthdate: log.attributes.timestamp };
  const animal = describeYoung(records, records.add(mother.type, props, `young.${index}`), mother, young);
  records.update(log, { asset: [...refsIn(log.relationships.asset), animal] });
  return records.update(animal, { name: young.name || (await usualName(records, animal, litter)) });
}

export function addWeighing(records: JobRecords, animal: Entity, { log, index }: Litter): Entity {
  const { timestamp, status } = records.latest(log).attributes;
  return records.add(weigh.type, { timestamp, status, asset: [animal] }, `young.${index}`);
}

/** Takes the quantity that a form has made of a birth weight. */
export async function addBirthWeight(
  records: JobRecords,
  animal: Entity,
  litter: Litter,
  weight: Entity,
): Promise<void> {
  await finishLog(records, weigh, records.update(addWeighing(records, animal, litter), { quantity: [weight] }));
}

/** The weighings that have the time of the birth. They are fetched if the birth is older than the device keeps. */
export async function birthWeighings(records: JobRecords, log: Entity): Promise<Entity[]> {
  const young = refsIn(log.relationships.asset).map(({ id }) => id);
  if (isPlanned(log) || !young.length || !records.farm.schema.get(weigh.type)) return [];
  const { farm } = records;
  const filter = { type: weigh.type, 'asset.id': young, timestamp: log.attributes.timestamp };
  const areHeld =
    log.meta.isNew ||
    (await farm.log.totals({ filter, deviceOnly: true })).complete ||
    (await unlessSlow(farm.log.totals({ filter })))?.complete;
  if (!areHeld) refuse('young', 'The birth weights may not be on this device. Try again with a connection.');
  const found = [];
  for (const other of await farm.entity('log').load({ filter }))
    if (refsIn(other.relationships.asset).length === 1 && (await weigh.isRecordedBy(records, other))) found.push(other);
  return found;
}
