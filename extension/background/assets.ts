import type { Entity, Farm } from '../../core/index.js';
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
  const asset = (await farm.asset.load(options))[0] ?? (await farm.asset.sync(options).catch(() => []))[0];
  return asset && named(asset);
}

/** This reads every asset, which is why it is done here and not in the view that the user is typing in. */
export async function findAssets(host: string, url: string, text: string) {
  const entry = farmAt(await loadSettings(), host);
  const find = async (farm: Farm) => {
    const assets = text ? await farm.asset.load({ filter: { archived: false } }) : [];
    const mentioned = mentionedAssets(text, assets).slice(0, MAX_SUGGESTIONS).map(named);
    return { mentioned, ofPage: await assetOfPage(farm, url) };
  };
  return entry && withFarm(entry, (farm) => (isUsable(farm) ? find(farm) : undefined));
}
