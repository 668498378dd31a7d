import type { Entity, Farm } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { assetNumberIn, mentionedAssets } from '../capture/mentions.js';
import { isUsable, withFarm } from '../farms/open.js';
import { farmAt, type NamedRef } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';

const MAX_SUGGESTIONS = 12;

const named = ({ type, id, attributes }: Entity): NamedRef => ({ type, id, name: String(attributes.name) });

/** The asset whose farmOS page this is. One that is newer than the last sync is asked for. */
export async function assetOfPage(farm: Farm, url: string): Promise<NamedRef | undefined> {
  const number = assetNumberIn(url, farm.host);
  if (number === undefined) return undefined;
  const options = { filter: { drupal_internal__id: number }, limit: 1 };
  const asset =
    (await farm.asset.load(options))[0] ??
    (await farm.asset.sync(options).catch(logged('Fetching the page’s asset')))?.[0];
  return asset && named(asset);
}

/** Two beds may both be "Bed 1", and then the field tells them apart. */
async function distinct(farm: Farm, asset: Entity, among: readonly Entity[]): Promise<NamedRef> {
  const ref = named(asset);
  if (!among.some((other) => other !== asset && other.attributes.name === ref.name)) return ref;
  const { location, parent } = asset.relationships;
  const [near] = [location, parent].flat().filter((ref) => !!ref);
  const place = near && (await farm.asset.get(near.id))?.attributes.name;
  return { ...ref, name: `${ref.name} (${String(place ?? farm.schema.get(asset.type)?.label)})` };
}

/** This reads every asset, which is why it is done here and not in the view that the user is typing in. */
export async function findAssets(host: string, url: string, text: string) {
  const entry = farmAt(await loadSettings(), host);
  const find = async (farm: Farm) => {
    const assets = text ? await farm.asset.load({ filter: { archived: false } }) : [];
    const found = mentionedAssets(text, assets).slice(0, MAX_SUGGESTIONS);
    const mentioned = await Promise.all(found.map((asset) => distinct(farm, asset, found)));
    return { mentioned, ofPage: await assetOfPage(farm, url) };
  };
  return entry && withFarm(entry, (farm) => (isUsable(farm) ? find(farm) : undefined));
}
