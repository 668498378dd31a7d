// What a picker lists: the records on the device that match, after those that were chosen last.
import { msg } from '@lit/localize';
import { parseType, type Entity, type Farm, type Filter, type Ref } from '../../../core/index.js';
import { findRecord, refsOf } from '../../base/records.js';
import { SHOWN, type Choice, type Offer } from './choice.js';

const RECENT = 5;

/** The records that one picker offers. */
export interface Candidates {
  readonly entity: string;
  /** Full type names. None means all of the entity. */
  readonly types: readonly string[];
  readonly conditions: Record<string, unknown>;
  readonly isBrief: boolean;
  readonly accepts: (record: Entity) => boolean;
  readonly filterFor: (entity: string) => Filter;
  readonly toChoice: (farm: Farm, record: Entity, group?: string) => Promise<Choice>;
}

const recentKey = ({ types, entity, conditions }: Candidates) =>
  `farm-picker:${types.join() || entity}:${Object.keys(conditions).join()}`;

const recentRefs = async (farm: Farm, candidates: Candidates) => refsOf(await farm.drafts.get(recentKey(candidates)));

export async function remember(farm: Farm, candidates: Candidates, ref: Ref): Promise<void> {
  const others = (await recentRefs(farm, candidates)).filter(({ id }) => id !== ref.id);
  await farm.drafts.set(recentKey(candidates), [ref, ...others].slice(0, RECENT));
}

function whyNone({ status: { lastSync, syncing }, can }: Farm, text: string): string {
  if (lastSync || !can.sync) return text ? msg('Nothing matches.') : msg('There is nothing to choose yet.');
  return syncing ? msg('Loading…') : msg('Connect once to bring the farm’s records to this device.');
}

/** `first` comes before the recent ones. */
export async function suggest(
  farm: Farm,
  candidates: Candidates,
  text: string,
  first: readonly Choice[],
): Promise<Offer> {
  const { types, accepts, filterFor, toChoice, isBrief } = candidates;
  const entities = new Set(types.map((type) => parseType(type).entity ?? ''));
  const [recent, ...each] = await Promise.all([
    text ? [] : recentRefs(farm, candidates).then((refs) => Promise.all(refs.map((ref) => findRecord(farm, ref)))),
    ...[...(entities.size ? entities : [candidates.entity])].map((entity) =>
      farm.entity(entity).search(text, { filter: filterFor(entity), limit: SHOWN + 1, brief: isBrief }),
    ),
  ]);
  const found = each.flat();
  const listed = new Set(first.map(({ record }) => record?.id));
  const list = (records: (Entity | undefined)[], group?: string) =>
    records.flatMap((record) =>
      record && accepts(record) && !listed.has(record.id) && listed.add(record.id) ? toChoice(farm, record, group) : [],
    );
  const lately = list(recent, msg('Recent'));
  const isHeaded = lately.length || first.some(({ group }) => group);
  const rest = list(found.slice(0, SHOWN), isHeaded ? msg('A to Z') : undefined);
  const choices = [...first, ...(await Promise.all([...lately, ...rest]))];
  if (!found.length) return { choices, note: whyNone(farm, text) };
  const isCut = found.length > SHOWN;
  return { choices, isCut, note: isCut ? msg('Type to find more.') : '' };
}
