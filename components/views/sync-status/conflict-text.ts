// A conflict in a farmer's words.
import { msg } from '@lit/localize';
import { parseType, type Conflict, type Farm, type OutboxEntry } from '../../../core/index.js';
import { sameValue } from '../../../core/model/index.js';
import { amountOf, amountText, words } from '../../base/amounts.js';
import { farmWord } from '../../base/locale.js';
import { refsOf } from '../../base/records.js';
import { valueText } from '../value-text.js';

export const fieldOf = (farm: Farm, { type }: OutboxEntry, name: string) => farm.schema.get(type)?.fields[name];

export const fieldLabel = (farm: Farm, entry: OutboxEntry, name: string): string =>
  name === 'timestamp' ? msg('When') : farmWord(fieldOf(farm, entry, name)?.label ?? name);

/** What was changed on both sides. For an amount, that is its label, or else what it measures. */
export async function conflictTitle(farm: Farm, entry: OutboxEntry, { field, tied }: Conflict): Promise<string> {
  const quantity = parseType(entry.type).entity === 'quantity' && (await farm.quantity.get(entry.id));
  if (!quantity) return fieldLabel(farm, entry, field);
  const amount = await amountOf(farm, quantity);
  if (!tied) return `${amountText(amount) || msg('Amount')}: ${fieldLabel(farm, entry, field)}`;
  return (
    amount.label ||
    (await valueText(farm, fieldOf(farm, entry, 'measure'), quantity.attributes.measure)) ||
    msg('Amount')
  );
}

export async function sideText(
  farm: Farm,
  entry: OutboxEntry,
  conflict: Conflict,
  side: 'local' | 'remote',
): Promise<string> {
  const { field, tied } = conflict;
  const text = (name: string, value: unknown) => valueText(farm, fieldOf(farm, entry, name), value);
  if (!tied) return (await text(field, conflict[side])) || (field === 'quantity' ? msg('No amount') : '');
  const [value, units] = field === 'value' ? [conflict[side], tied[side]] : [tied[side], conflict[side]];
  return words(await text('value', value), await text('units', units));
}

const identity = (item: unknown) => refsOf(item)[0]?.id ?? JSON.stringify(item);

/** This device's side has gone to the farm in the other's place, as after a choice that was sent and then undone. */
export function isOtherReplaced({ base, local, remote, tied }: Conflict): boolean {
  if (!Array.isArray(local) || !Array.isArray(remote))
    return sameValue(base, local) && (!tied || sameValue(tied.base, tied.local));
  const has = (list: unknown, item: unknown) => [list].flat().some((other) => identity(other) === identity(item));
  return [...local, ...remote].some(
    (item) => has(local, item) !== has(remote, item) && has(base, item) !== has(remote, item),
  );
}

/** Two notes one after the other, or two lists as one. It gives nothing where that would be one of the sides again. */
export function bothSides({ local, remote }: Conflict): unknown {
  if (Array.isArray(local) && Array.isArray(remote)) {
    const all = [...new Map([...remote, ...local].map((item: unknown) => [identity(item), item])).values()];
    return all.length > Math.max(local.length, remote.length) ? all : undefined;
  }
  const [mine, theirs] = [local, remote] as ({ value?: unknown; format?: unknown } | null)[];
  if (!mine?.value || !theirs?.value || !('format' in mine)) return undefined;
  return { value: `${theirs.value}\n\n${mine.value}`, format: mine.format };
}
