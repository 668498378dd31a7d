// A plant asset and its seeding log, with the tasks that follow, as farmOS's own planting form makes them.
import { nowSeconds, toSeconds } from '../../model/time.js';
import type { Entity } from '../../model/types.js';
import { unitKey } from '../../model/units.js';
import { readAmount, setOnlyAmount } from '../amounts.js';
import { nameOf } from '../job-farm.js';
import type { JobRecords } from '../job-records.js';
import { finishLog, isPlanned, type Job } from '../job.js';
import { checkKeys, readPlaces, readRecord, readTerms, refuse } from '../read-input.js';
import type { JobInputs } from '../types.js';

type Input = Partial<JobInputs['planting']>;

const MOST_PLANTINGS = 100;
const MOST_DAYS = 3660;

function readCount(at: string, given: unknown, most: number): number {
  const isCount = typeof given === 'number' && Number.isInteger(given) && given >= 1 && given <= most;
  return isCount ? given : refuse(at, `Give a whole number from 1 to ${most}.`);
}

function readDays(records: JobRecords, at: string, given: unknown): number {
  const { value, unit = 'd' } = readAmount(records, at, given) ?? {};
  const days = [1, 7][['day', 'week'].map(unitKey).indexOf(unitKey(unit))];
  return days ? readCount(at, Number(value) * days, MOST_DAYS) : refuse(at, 'Give days or weeks, such as 14 d.');
}

/** By the calendar, so that the time of day outlasts a change to summer time. */
function daysAfter(log: Entity, days: number): { timestamp: Date; status: string } {
  const timestamp = new Date(String(log.attributes.timestamp));
  timestamp.setDate(timestamp.getDate() + days);
  return { timestamp, status: (toSeconds(timestamp) ?? 0) > nowSeconds() ? 'pending' : 'done' };
}

async function plantName(records: JobRecords, plant: Entity, log: Entity): Promise<string> {
  const [season, crop] = [await records.namesIn(plant, 'season'), await records.namesIn(plant, 'plant_type')];
  return records.name('plant', { season, crop, places: await records.namesIn(log, 'location') });
}

async function read(records: JobRecords, log: Entity, input: Input): Promise<void> {
  const [held, second] = await records.referred(log, 'asset');
  const plant = isPlanned(log) ? records.add('asset--plant', {}, 'crop') : second ? undefined : held;
  const isNamedByUs = plant && nameOf(plant) === (await plantName(records, plant, log));
  records.update(log, { location: await readPlaces(records, 'location', input.location) });
  await setOnlyAmount(records, log, 'amount', readAmount(records, 'amount', input.amount));
  const own = (['crop', 'season', 'farm'] as const).find((name) => input[name] !== undefined);
  if (!plant) return own && refuse(own, 'This log is not about one planting. Edit the asset itself.');
  records.update(log, { asset: [plant] });
  records.update(plant, {
    plant_type: await readTerms(records, 'crop', input.crop, 'taxonomy_term--plant_type'),
    season: await readTerms(records, 'season', input.season, 'taxonomy_term--season'),
    farm: input.farm && (await readRecord(records.farm, 'farm', input.farm, 'organization')),
  });
  if (isPlanned(log) || isNamedByUs) records.update(plant, { name: await plantName(records, plant, log) });
}

/** They stay pending even if their day has passed, since nobody has said that they were done. */
async function addTasks(records: JobRecords, log: Entity, { transplantDays, harvestDays }: Input): Promise<void> {
  const { asset, location } = log.relationships;
  const values = { plant: await records.namesIn(log, 'asset') };
  const due = (at: string, days: number) => ({ ...daysAfter(log, readCount(at, days, MOST_DAYS)), status: 'pending' });
  if (transplantDays !== undefined) {
    const props = { name: await records.name('transplant', values), asset, location, is_movement: true };
    records.add('log--transplanting', { ...props, ...due('transplantDays', transplantDays) }, 'transplantDays');
  }
  if (harvestDays === undefined) return;
  const props = { name: await records.name('harvestTask', values), asset };
  records.add('log--harvest', { ...props, ...due('harvestDays', harvestDays) }, 'harvestDays');
  if (harvestDays < (transplantDays ?? 0)) refuse('harvestDays', 'This is before the transplanting.');
}

export const planting: Job<JobInputs['planting']> = {
  type: 'log--seeding',
  presets: { is_movement: true },
  inputs: {
    crop: 'needed',
    location: 'optional',
    amount: 'optional',
    season: 'optional',
    farm: 'optional',
    transplantDays: 'once',
    harvestDays: 'once',
    repeat: 'once',
  },
  isRecordedBy: (_, log) => log.type === 'log--seeding',
  read,
  name: async (records, log) => records.name('seed', { plant: await records.namesIn(log, 'asset') }),

  async follow(records, first, input) {
    await addTasks(records, first, input);
    if (input.repeat === undefined) return;
    checkKeys('repeat.', input.repeat, ['every', 'times']);
    const days = readDays(records, 'repeat.every', input.repeat.every);
    const times = readCount('repeat.times', input.repeat.times, MOST_PLANTINGS);
    for (let number = 2; number <= times; number++) {
      const props = { ...planting.presets, notes: first.attributes.notes, ...daysAfter(first, days * (number - 1)) };
      const log = records.add(planting.type, props, 'repeat');
      await read(records, log, input);
      for (const plant of await records.referred(log, 'asset'))
        records.update(plant, { name: `${nameOf(plant)} (${number})` });
      await addTasks(records, await finishLog(records, planting, log), input);
    }
  },
};
