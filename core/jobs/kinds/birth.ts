import { refsIn, sameValue } from '../../model/same.js';
import { toSeconds } from '../../model/time.js';
import type { Entity } from '../../model/types.js';
import { birthplace } from '../birthplace.js';
import { nameOf } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import { finishLog, isPlanned, type Job } from '../job.js';
import { checkKeys, readAssets, readPlaces, readText, refuse } from '../read-input.js';
import type { JobInputs, YoungInput } from '../types.js';
import { setWeight, weigh } from './weigh.js';
import { addBirthWeight, addWeighing, addYoung, birthWeighings, describeYoung, usualName } from './young.js';
import type { Litter, Young } from './young.js';

type Input = Partial<JobInputs['birth']>;

/** As many as farmOS's own form takes. */
export const MOST_YOUNG = 15;

/** Gives nothing while the device lacks what the young take from her. */
async function motherOf(records: JobRecords, log: Entity): Promise<Entity | undefined> {
  const [mother] = await records.referred(log, 'mother');
  if (mother?.relationships.animal_type) return mother;
  if (records.latest(log).relationships.mother) records.complain(log, 'mother', 'not-on-device');
  return undefined;
}

/** One of the young as a form has read it. Its weight is one of the form's quantities. */
export interface AskedYoung extends Young {
  readonly weight?: Entity;
}

/** Adds the young that a form has asked for to its birth log. */
export async function addLitter(records: JobRecords, log: Entity, litter: readonly AskedYoung[]) {
  const mother = await motherOf(records, log);
  if (!mother) return;
  records.update(log, { asset: [] });
  for (const [index, young] of litter.entries()) {
    const animal = await addYoung(records, { log, mother, index }, young);
    if (young.weight) await addBirthWeight(records, animal, { log, mother, index }, young.weight);
  }
}

/** A place or a group that is not the mother's was put right by somebody, and stays when the birth is revised. */
async function place(records: JobRecords, before: Entity, input: Input): Promise<void> {
  const given = {
    location: await readPlaces(records, 'location', input.location),
    group: await readAssets(records, 'group', input.group),
  };
  const log = records.update(before, given);
  const caseOf = ({ relationships, attributes }: Entity) =>
    [refsIn(relationships.mother)[0]?.id ?? '', toSeconds(attributes.timestamp) ?? 0] as const;
  const open = (['location', 'group'] as const).filter((field) => !given[field] && records.has(log.type, field));
  if (!open.length || sameValue(caseOf(before), caseOf(log))) return;
  const was = before.relationships.mother ? await birthplace(records.farm, ...caseOf(before)) : undefined;
  const found = await birthplace(records.farm, ...caseOf(log));
  for (const field of open)
    if (sameValue(before.relationships[field], was?.[field])) records.update(log, { [field]: found[field] });
  if (!found.complete || was?.complete === false)
    records.warn(
      'birthplace-unsure',
      'Check the place and group: this device may lack the mother’s moves up to that day.',
    );
}

function readYoung(prefix: string, given: YoungInput): Young {
  checkKeys(prefix, given, ['tag', 'name', 'sex', 'weight', 'died']);
  const [tag, name, sex] = (['tag', 'name', 'sex'] as const).map((part) => readText(prefix + part, given[part]));
  return { tag, name, sex, died: given.died };
}

/** What came from the old mother, time or tag follows the new one. What somebody has changed since stays. */
async function reviseYoung(records: JobRecords, animal: Entity, litter: Litter, young: Young, oldMother?: Entity) {
  const { log, mother } = litter;
  const isNamedByUs = nameOf(animal) === (await usualName(records, animal, { ...litter, mother: oldMother ?? mother }));
  records.origins.set(animal.id, `young.${litter.index}`);
  describeYoung(records, animal, mother, young);
  if (young.name === '' || (young.name === undefined && isNamedByUs))
    records.update(animal, { name: await usualName(records, animal, litter) });
  if (animal.attributes.birthdate === log.attributes.timestamp)
    records.update(animal, { birthdate: records.latest(log).attributes.timestamp });
  if (oldMother?.id === mother.id) return;
  const others = refsIn(animal.relationships.parent).filter(({ id }) => id !== oldMother?.id && id !== mother.id);
  const hasHerKind = sameValue(animal.relationships.animal_type, oldMother?.relationships.animal_type);
  records.update(animal, {
    parent: [mother, ...others],
    animal_type: hasHerKind ? mother.relationships.animal_type : undefined,
  });
}

async function read(records: JobRecords, log: Entity, input: Input): Promise<void> {
  const { young: list = [] } = input;
  const [[oldMother], born] = [await records.referred(log, 'mother'), await records.referred(log, 'asset')];
  if (!Array.isArray(list) || list.length > MOST_YOUNG) refuse('young', `Give a list of up to ${MOST_YOUNG}.`);
  if (list.length && list.length < born.length)
    refuse('young', `This birth has ${born.length}. To take one away, edit the log and delete the animal.`);
  const [given, second] = (await readAssets(records, 'mother', input.mother)) ?? [];
  if (second || (given && given.type !== 'asset--animal')) refuse('mother', 'Give one animal.');
  if (born.some(({ id }) => id === given?.id)) refuse('mother', 'This is one of the young.');
  const { timestamp, status } = records.update(log, { mother: given }).attributes;
  const mother = await motherOf(records, log);
  if (!mother && list.length && !records.latest(log).relationships.mother) refuse('mother', 'This is needed.');
  if (!mother) return;
  await place(records, log, input);
  const reachesYoung =
    given || list.length || timestamp !== log.attributes.timestamp || status !== log.attributes.status;
  if (!reachesYoung) return;

  const weighings = await birthWeighings(records, log);
  for (let index = 0; index < Math.max(born.length, list.length); index++) {
    const [litter, prefix, one] = [{ log, mother, index }, `young.${index}.`, index < list.length ? list[index] : {}];
    const [young, held] = [readYoung(prefix, one), born[index]];
    let weighing = held && weighings.find(({ relationships }) => refsIn(relationships.asset)[0]?.id === held.id);
    const isNamedByUs = weighing && weighing.attributes.name === (await weigh.name(records, weighing));
    if (held) await reviseYoung(records, held, litter, young, oldMother);
    const animal = held ?? (await addYoung(records, litter, young));
    const isWeighed = Boolean(readText(`${prefix}weight`, one.weight));
    if (weighing && one.weight !== undefined && !isWeighed)
      refuse(`${prefix}weight`, 'To take it away, delete its log.');
    weighing ??= isWeighed ? addWeighing(records, animal, litter) : undefined;
    if (!weighing) continue;
    await setWeight(records, weighing, `${prefix}weight`, one.weight);
    records.update(weighing, {
      timestamp,
      status,
      name: isNamedByUs ? await weigh.name(records, weighing) : undefined,
    });
    await finishLog(records, weigh, weighing);
  }
}

export const birth: Job<JobInputs['birth']> = {
  type: 'log--birth',
  inputs: { mother: 'needed', young: 'needed', location: 'optional', group: 'optional' },
  isRecordedBy: (_, log) => log.type === 'log--birth',
  read,

  async finish(records, log) {
    const { relationships, meta } = records.latest(log);
    for (const [field, flag] of Object.entries({ location: 'is_movement', group: 'is_group_assignment' })) {
      if (records.has(log.type, flag) && (isPlanned(log) || field in meta.before))
        records.update(log, { [flag]: refsIn(relationships[field]).length > 0 });
    }
  },

  name: async (records, log) => records.name('birth', { names: await records.namesIn(log, 'asset') }),
};
