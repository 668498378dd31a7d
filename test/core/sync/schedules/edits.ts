// Changes to a log, on a phone and in farmOS itself.
import type { Entity } from '../../../../core/index.js';
import { phonePhoto, pngOf, sidewaysJpeg } from '../../pictures.js';
import { nth } from './ledger.js';
import { LOG, QUANTITY, UNIT } from './servers.js';
import type { Phone } from './phone.js';
import type { World } from './world.js';

export const EDITS = [
  'name',
  'name',
  'notes',
  'add-asset',
  'drop-asset',
  'photo',
  'photo',
  'add-quantity',
  'value',
] as const;

export interface Edit {
  what: (typeof EDITS)[number];
  log: number;
  pick: number;
}

export const logOn = async ({ farm }: Phone, at: number, type = LOG) =>
  nth(await farm.log.load({ filter: { type }, sort: { name: 'ASC' } }), at);

export function newQuantity(world: World, { farm }: Phone, log: string, pick: number) {
  const [label, value] = [world.unique(), world.unique()];
  world.ledger.save(log, `quantity ${label}`);
  world.ledger.save(log, value);
  const units = { $find: { type: UNIT, name: pick % 2 ? 'kg' : 'bushels' }, $createIfNotFound: true };
  return { quantity: farm.quantity.create({ label, value }), subrequest: { units } };
}

export function newPhoto(world: World, log: string, pick: number) {
  const mark = world.unique();
  world.ledger.save(log, `photo ${mark}`);
  // All of a kind have one name and one size, so that only their bytes tell them apart. The farm changes a JPEG's.
  return pick % 2 ? phonePhoto(Number(mark)) : new File([pngOf(mark)], 'photo.png', { type: 'image/png' });
}

/** An asset that has never been on this log, so that adding and removing it each happen once. */
const freshAsset = ({ assets, ledger }: World, log: string) =>
  assets.find(({ id }) => !ledger.saved.some(({ what }) => what === `asset ${id} on ${log}`));

export async function editOnPhone(world: World, on: Phone, log: Entity | undefined, { what, pick }: Edit) {
  if (!log) return;
  const { farm } = on;
  const { ledger } = world;
  const { asset: assets = [], quantity: quantities = [] } = log.relationships as any;
  const text = world.unique();
  if (what === 'name' || what === 'notes') {
    ledger.save(log.id, text, log.attributes[what]);
    await farm.save(farm.log.update(log, { [what]: text }));
  } else if (what === 'add-asset') {
    const asset = freshAsset(world, log.id);
    if (!asset) return;
    ledger.save(log.id, `asset ${asset.id} on ${log.id}`);
    await farm.save(farm.log.update(log, { asset: [...assets, asset] }));
  } else if (what === 'drop-asset' && assets.length) {
    ledger.superseded.add(`asset ${assets[0].id} on ${log.id}`);
    await farm.save(farm.log.update(log, { asset: assets.slice(1) }));
  } else if (what === 'photo') await farm.save(log, { files: { image: [newPhoto(world, log.id, pick)] } });
  else if (what === 'add-quantity') {
    const { quantity, subrequest } = newQuantity(world, on, log.id, pick);
    await farm.save([quantity, farm.log.update(log, { quantity: [...quantities, quantity] })], { subrequest });
  } else if (what === 'value' && quantities.length) {
    const quantity = await farm.quantity.get(nth<any>(quantities, pick).id);
    if (!quantity) return;
    ledger.save(log.id, text, quantity.attributes.value);
    await farm.save(farm.quantity.update(quantity, { value: text }));
  }
}

export async function editOnServer(world: World, { what, log: at, pick }: Edit) {
  const { office, ledger } = world;
  const log = nth(await ledger.list(LOG), at);
  if (!log) return;
  const update = (fields: object) => office.update(LOG, log.id, { ...fields });
  const text = world.unique();
  const asset = freshAsset(world, log.id);
  if (what === 'name' || what === 'notes') {
    ledger.save(log.id, text, log[what]);
    await update({ [what]: what === 'name' ? text : { value: text, format: 'default' } });
  } else if (what === 'add-asset' && asset) {
    ledger.save(log.id, `asset ${asset.id} on ${log.id}`);
    await update({ asset: [...log.asset, asset] });
  } else if (what === 'drop-asset' && log.asset.length) {
    ledger.superseded.add(`asset ${log.asset[0].id} on ${log.id}`);
    await update({ asset: log.asset.slice(1) });
  } else if (what === 'photo') {
    ledger.save(log.id, `photo ${text}`);
    const [name, bytes] = pick % 2 ? ['image.jpg', sidewaysJpeg(Number(text))] : ['photo.png', pngOf(text)];
    await office.attach(LOG, log.id, 'image', name, bytes).catch((error) => {
      if (!/leaked metadata/.test(error.message)) throw error;
    });
  } else if (what === 'add-quantity') {
    ledger.save(log.id, `quantity ${text}`);
    const quantity = await office.create(QUANTITY, { label: text, value: { decimal: world.unique() } });
    await update({ quantity: [...log.quantity, quantity] });
  } else if (what === 'value' && log.quantity.length) {
    const { id } = nth<any>(log.quantity, pick);
    ledger.save(log.id, text, (await office.get(QUANTITY, id))?.value);
    await office.update(QUANTITY, id, { value: { decimal: text } });
    await update({ quantity: log.quantity });
  }
}
