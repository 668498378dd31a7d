// What a phone shows its user, in the ledger's words.
import type { Conflict, Entity } from '../../../../core/index.js';
import { amountWords, photoOf, placeWords, textOf } from './ledger.js';
import type { Phone } from './phone.js';

export const idsIn = (refs: any): string[] => (refs ?? []).map(({ id }: any) => id).sort();

export const quantitiesIn = async ({ farm }: Phone, refs: unknown): Promise<Entity[]> =>
  (await Promise.all(idsIn(refs).map((id) => farm.quantity.get(id)))).filter((it) => it !== undefined);

export const unitOn = async ({ farm }: Phone, ref: any) => ref && (await farm.term.get(ref.id))?.attributes.name;

/** With the other side of any conflict in it. */
export async function quantityShown(phone: Phone, quantity: Entity): Promise<string[]> {
  const { attributes, relationships, meta } = quantity;
  const shown = amountWords(attributes, await unitOn(phone, relationships.units));
  for (const conflict of meta.conflicts) shown.push(...(await sideOf(phone, quantity.id, conflict, 'remote')));
  return shown;
}

async function fieldShown(phone: Phone, log: string, field: string, value: unknown): Promise<string[]> {
  if (field === 'asset') return idsIn(value).map((id) => `asset ${id} on ${log}`);
  if (field === 'location') return placeWords(log, value);
  if (field !== 'quantity') return [textOf(value)];
  const quantities = await quantitiesIn(phone, value);
  return (await Promise.all(quantities.map((quantity) => quantityShown(phone, quantity)))).flat();
}

export async function sideOf(
  phone: Phone,
  id: string,
  conflict: Conflict,
  side: 'local' | 'remote',
): Promise<string[]> {
  const { field, tied } = conflict;
  if (!tied) return fieldShown(phone, id, field, conflict[side]);
  const { value, units } = { [field]: conflict[side], [tied.field]: tied[side] } as any;
  return amountWords({ value }, await unitOn(phone, units));
}

/** All of a log, with those of its photos that the phone has or can fetch. */
export async function shownOf(phone: Phone, log: Entity): Promise<string[]> {
  const fields = { ...log.attributes, ...log.relationships };
  const shown = [log.id];
  for (const field of ['name', 'notes', 'asset', 'location', 'quantity'])
    shown.push(...(await fieldShown(phone, log.id, field, fields[field])));
  for (const conflict of log.meta.conflicts) shown.push(...(await sideOf(phone, log.id, conflict, 'remote')));
  for (const id of idsIn(fields.image)) {
    const blob = await phone.farm.file.download({ type: 'file--file', id }).catch(() => undefined);
    if (blob) shown.push(photoOf(new Uint8Array(await blob.arrayBuffer())));
  }
  return shown;
}
