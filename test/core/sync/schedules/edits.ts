// Changes to a log, on a phone and in farmOS itself.
import type { Entity } from '../../../../core/index.js';
import { phonePhoto, pngOf, sidewaysJpeg } from '../../pictures.js';
import { amountWords, isBareWeight, nth, placeWords, textOf } from './ledger.js';
import { LOG, QUANTITY, UNIT } from './servers.js';
import type { Form, Phone } from './phone.js';
import { quantitiesIn, quantityShown, unitOn } from './shown.js';
import type { World } from './world.js';

export const EDITS = [
  'name',
  'notes',
  'add-asset',
  'drop-asset',
  'replace-asset',
  'place',
  'photo',
  'photo',
  'add-quantity',
  'drop-quantity',
  'replace-quantity',
  'fill-in-weight',
  'value',
  'value',
  'unit',
] as const;

export interface Edit {
  what: (typeof EDITS)[number];
  log: number;
  pick: number;
}

export const logOn = async ({ farm }: Phone, at: number, type = LOG) =>
  nth(await farm.log.load({ filter: { type }, sort: { name: 'ASC' } }), at);

export async function formOn(phone: Phone, at: number): Promise<Form | undefined> {
  const log = await logOn(phone, at);
  return log && { log, quantities: await quantitiesIn(phone, log.relationships.quantity) };
}

/** A weight that fills a gap has no label, so that nothing tells it from another's. */
export function newQuantity(world: World, { farm }: Phone, log: string, pick: number, isWeight = false) {
  const props = { ...(isWeight ? { measure: 'weight' } : { label: world.unique() }), value: world.unique() };
  const name = pick % 2 ? 'kg' : 'bushels';
  world.ledger.save(log, amountWords(props, name));
  const units = { $find: { type: UNIT, name }, $createIfNotFound: true };
  const quantity = farm.quantity.create(props);
  return { quantity, subrequest: ({ id }: Entity) => (id === quantity.id ? { units } : undefined) };
}

export function newPhoto(world: World, log: string, pick: number) {
  const mark = world.unique();
  world.ledger.save(log, [`photo ${mark}`]);
  // All of a kind have one name and one size, so that only their bytes tell them apart. The farm changes a JPEG's.
  return pick % 2 ? phonePhoto(Number(mark)) : new File([pngOf(mark)], 'photo.png', { type: 'image/png' });
}

/** The log's assets after the edit. An asset is added only if it has never been on this log, so that each comes and goes once. */
function editAssets({ assets, ledger }: World, log: string, what: Edit['what'], had: any[]) {
  const wordsFor = (some: any[]) => some.map(({ id }) => `asset ${id} on ${log}`);
  const fresh = assets.filter((asset) => !ledger.entered.has(wordsFor([asset])[0]!));
  const [added, dropped] = [
    what === 'drop-asset' ? [] : fresh.slice(0, 1),
    what === 'add-asset' ? [] : had.slice(0, 1),
  ];
  ledger.save(log, wordsFor(added), wordsFor(dropped));
  return [...had.slice(dropped.length), ...added];
}

/** The edits that need no more than the log's own fields. Gives the fields to write. */
function editFields(world: World, log: any, { what, pick }: Edit): object | undefined {
  if (what === 'name' || what === 'notes') {
    const text = world.unique();
    world.ledger.save(log.id, [text], [textOf(log[what])]);
    return { [what]: what === 'name' ? text : { value: text, format: 'default' } };
  }
  if (what.endsWith('-asset')) return { asset: editAssets(world, log.id, what, log.asset ?? []) };
  if (what !== 'place' || !log.is_movement) return undefined;
  const location = [nth(world.places, pick)];
  world.ledger.save(log.id, placeWords(log.id, location), placeWords(log.id, log.location));
  return { location };
}

export async function editOnPhone(world: World, on: Phone, form: Form | undefined, edit: Edit) {
  if (!form) return;
  const [{ farm }, { ledger }, { log, quantities: shown }, { what, pick }] = [on, world, form, edit];
  const fields = editFields(world, { id: log.id, ...log.attributes, ...log.relationships }, edit);
  const one = nth(shown, pick);
  if (fields) await farm.save(farm.log.update(log, { ...fields }));
  else if (what === 'photo') await farm.save(log, { files: { image: [newPhoto(world, log.id, pick)] } });
  else if (one && (what === 'value' || what === 'unit')) {
    const unit = what === 'unit' ? nth(world.units, pick)! : undefined;
    const [was, value] = [await unitOn(on, one.relationships.units), unit ? one.attributes.value : world.unique()];
    ledger.save(log.id, amountWords({ value }, unit?.name ?? was), amountWords({ value: one.attributes.value }, was));
    await farm.save([farm.quantity.update(one, unit ? { units: unit } : { value }), log], { shown });
  } else if (
    what.endsWith('-quantity') ||
    (what === 'fill-in-weight' && !shown.some((it) => isBareWeight(it.attributes)))
  ) {
    const dropped = /^(drop|replace)/.test(what) ? one : undefined;
    if (dropped) ledger.save(log.id, [], await quantityShown(on, dropped));
    const added =
      what === 'drop-quantity' ? undefined : newQuantity(world, on, log.id, pick, what === 'fill-in-weight');
    const made = added ? [added.quantity] : [];
    const kept = ((log.relationships.quantity ?? []) as any[]).filter(({ id }) => id !== dropped?.id);
    await farm.save([...made, farm.log.update(log, { quantity: [...kept, ...made] })], {
      subrequest: added?.subrequest,
      shown,
    });
  }
}

export async function editOnServer(world: World, edit: Edit) {
  const [{ office, ledger }, { what, pick }] = [world, edit];
  const log = nth(await ledger.list(LOG), edit.log);
  if (!log) return;
  const update = (fields: object) => office.update(LOG, log.id, { ...fields });
  const fields = editFields(world, log, edit);
  if (fields) return void (await update(fields));
  if (what === 'photo') {
    const text = world.unique();
    ledger.save(log.id, [`photo ${text}`]);
    const [name, bytes] = pick % 2 ? ['image.jpg', sidewaysJpeg(Number(text))] : ['photo.png', pngOf(text)];
    return void (await office.attach(LOG, log.id, 'image', name, bytes).catch((error) => {
      if (!/leaked metadata/.test(error.message)) throw error;
    }));
  }
  const shown = (await ledger.quantities()).filter(({ id }) => log.quantity.some((it: any) => it.id === id));
  const one = nth(shown, pick);
  if (one && (what === 'value' || what === 'unit')) {
    const unit = what === 'unit' ? nth(world.units, pick)! : undefined;
    const value = unit ? one.value : world.unique();
    ledger.save(log.id, amountWords({ value }, unit?.name ?? one.unit), amountWords({ value: one.value }, one.unit));
    await office.update(QUANTITY, one.id, unit ? { units: unit } : { value: { decimal: value } });
    await update({ quantity: log.quantity });
  } else if (what.endsWith('-quantity') || (what === 'fill-in-weight' && !shown.some(isBareWeight))) {
    const dropped = /^(drop|replace)/.test(what) ? one : undefined;
    const props = {
      ...(what === 'fill-in-weight' ? { measure: 'weight' } : { label: world.unique() }),
      value: world.unique(),
    };
    const made =
      what === 'drop-quantity' ? [] : [await office.create(QUANTITY, { ...props, value: { decimal: props.value } })];
    ledger.save(log.id, made.length ? amountWords(props) : [], dropped ? amountWords(dropped, dropped.unit) : []);
    await update({ quantity: [...log.quantity.filter(({ id }: any) => id !== dropped?.id), ...made] });
    // farmOS's own form can delete the row that it takes off.
    if (dropped && pick % 2) await office.remove(QUANTITY, dropped.id);
  }
}
