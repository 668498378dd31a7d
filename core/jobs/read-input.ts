// Reads what a program gives a job. `at` names the part of the input, such as `young.1.weight`. Each reader gives
// undefined for what is not given, which leaves a field as it is.
import { ValidationError } from '../model/errors.js';
import { isObject, listOf } from '../model/same.js';
import { entityOf, TERM } from '../model/type-name.js';
import type { Entity } from '../model/types.js';
import { foldUnit, sameUnit } from '../model/unit-names.js';
import { isUuid } from '../model/uuid.js';
import { nameOf, type JobFarm } from './job-farm.js';
import type { JobRecords } from './job-records.js';

export const UNIT = 'taxonomy_term--unit';

export function refuse(at: string, message: string): never {
  throw new ValidationError(`${at}: ${message}`, [{ field: at, message }]);
}

/** A misspelt name would otherwise lose its value without a word. `prefix` is empty, or ends with a point. */
export function checkKeys(prefix: string, given: unknown, known: readonly string[]): void {
  if (!isObject(given)) refuse(prefix.slice(0, -1) || 'input', `Give an object with ${known.join(', ')}.`);
  const unknown = Object.keys(given).find((name) => !known.includes(name) && given[name] !== undefined);
  if (unknown !== undefined) refuse(prefix + unknown, `This is not one of: ${known.join(', ')}.`);
}

export function readText(at: string, given: unknown): string | undefined {
  if (given === undefined) return undefined;
  const isText = given === null || typeof given === 'string' || Number.isFinite(given);
  return isText ? String(given ?? '').trim() : refuse(at, 'Give a text.');
}

export async function readRecord(farm: JobFarm, at: string, given: unknown, entity: string): Promise<Entity> {
  const id = isObject(given) ? given.id : given;
  if (!isUuid(id)) refuse(at, 'Give a record, a reference to one, or its id.');
  return (await farm.entity(entity).get(id)) ?? refuse(at, `This device has no such ${entity}: ${id}.`);
}

export async function readAssets(records: JobRecords, at: string, given: unknown): Promise<Entity[] | undefined> {
  if (given === undefined) return undefined;
  const found = await Promise.all(listOf(given).map((one) => readRecord(records.farm, at, one, 'asset')));
  for (const asset of found.filter(({ attributes }) => attributes.archived))
    records.warn('archived', `${nameOf(asset)} is archived.`);
  return [...new Map(found.map((asset) => [asset.id, asset])).values()];
}

export async function readPlaces(records: JobRecords, at: string, given: unknown): Promise<Entity[] | undefined> {
  const places = await readAssets(records, at, given);
  const other = places?.find(({ attributes }) => !attributes.is_location);
  return other ? refuse(at, `${nameOf(other)} is not a location.`) : places;
}

/** The farm's own term of that name, or else a new one, which sync matches with the server's. */
export async function termNamed(records: JobRecords, at: string, type: string, name: string): Promise<Entity> {
  const filter = type === UNIT ? { type } : { type, name };
  const known = [...(await records.farm.entity(TERM).load({ filter })), ...records.newTerms(type)];
  return (
    // mg and Mg are different units, so the exact name goes first.
    known.find((term) => nameOf(term) === name) ??
    known.find((term) => foldUnit(nameOf(term)) === foldUnit(name)) ??
    known.find((term) => type === UNIT && sameUnit(nameOf(term), name)) ??
    records.add(type, { name }, at)
  );
}

export async function readTerms(
  records: JobRecords,
  at: string,
  given: unknown,
  type: string,
): Promise<Entity[] | undefined> {
  if (given === undefined) return undefined;
  const terms = new Map<string, Entity>();
  for (const one of listOf(given)) {
    const name = typeof one === 'string' && !isUuid(one) ? String(one).trim() : undefined;
    if (name === '') continue;
    const term = await (name ? termNamed(records, at, type, name) : readRecord(records.farm, at, one, entityOf(type)));
    terms.set(term.id, term);
  }
  return [...terms.values()];
}
