import { msg, str } from '@lit/localize';
import type { Entity, Farm, Filter } from '../../../core/index.js';
import { checkIcon, pinIcon } from '../../base/icons.js';
import { nameOf } from '../../base/records.js';
import type { Choice, Offer } from '../picker/choice.js';

/** More than this are no herd but a search that is too wide. */
const MOST_AT_ONCE = 500;
const MOST_HOLDERS = 2;

async function allIn(farm: Farm, holder: Entity, filter: Filter): Promise<Choice[]> {
  const isGroup = holder.type === 'asset--group';
  const records = await farm.asset.load({
    filter: { $and: [filter, { [isGroup ? 'group' : 'location']: holder.id }] },
  });
  const [name, count] = [nameOf(holder), records.length];
  const label = isGroup ? msg(str`All members of ${name} (${count})`) : msg(str`All in ${name} (${count})`);
  return count ? [{ label, records, icon: pinIcon }] : [];
}

/** Adds choices for all that is in a place or a group that the text names, and for all that it finds. */
export async function withAllAtOnce(farm: Farm, text: string, filter: Filter, offer: Offer): Promise<Offer> {
  const isHolder = { archived: false, $or: [{ is_location: true }, { type: 'group' }] };
  const listed = offer.choices.flatMap(({ record }) => record ?? []);
  const [holders, records] = await Promise.all([
    farm.asset.search(text, { filter: isHolder, limit: MOST_HOLDERS, brief: true }),
    offer.isCut ? farm.asset.search(text, { filter, limit: MOST_AT_ONCE + 1, brief: true }) : listed,
  ]);
  const added = (await Promise.all(holders.map((holder) => allIn(farm, holder, filter)))).flat();
  if (records.length > 1 && records.length <= MOST_AT_ONCE)
    added.push({ label: msg(str`All ${records.length} results`), records, icon: checkIcon });
  // After the line that Enter takes, which must stay a single asset.
  const at = Math.max(offer.best ?? 0, 0) + 1;
  return listed.length
    ? { ...offer, choices: [...offer.choices.slice(0, at), ...added, ...offer.choices.slice(at)] }
    : { ...offer, choices: added, best: -1, note: added.length ? '' : offer.note };
}
