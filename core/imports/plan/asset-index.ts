import type { Entity } from '../../model/types.js';
import type { Pace } from '../../tables/pace.js';
import { tagsOf } from '../../model/tags.js';
import { fold } from '../../model/hash.js';

/**
 * A tag without its spacing and leading zeros. Tag readers group the figures differently, and spreadsheets drop the
 * zeros.
 */
export const bareTag = (text: string): string =>
  fold(text)
    .replace(/[\s#_-]/g, '')
    .replace(/^0+(?=.)/, '');

const namesOf = ({ attributes }: Entity) => [attributes.name, attributes.nickname].flat().filter(Boolean).map(String);

/** The surest way of naming an asset comes first. */
const WAYS = [
  { texts: tagsOf, key: fold },
  { texts: namesOf, key: fold },
  { texts: tagsOf, key: bareTag },
];

/** The farm's assets by tag and name. */
export class AssetIndex {
  private readonly byId = new Map<string, Entity>();
  private readonly ways = WAYS.map((way) => ({ ...way, assets: new Map<string, Set<Entity>>() }));

  static async of(assets: readonly Entity[], pace: Pace): Promise<AssetIndex> {
    const index = new AssetIndex();
    await pace.each(assets, (asset) => {
      index.byId.set(asset.id, asset);
      for (const { texts, key, assets } of index.ways) {
        for (const text of texts(asset).map(key)) assets.set(text, (assets.get(text) ?? new Set()).add(asset));
      }
    });
    return index;
  }

  get(id: string): Entity | undefined {
    return this.byId.get(id);
  }

  /** The assets that one of the texts names. An archived one counts only where no other does, since tags are used again. */
  find(texts: readonly string[]): Entity[] {
    for (const archived of [false, true]) {
      for (const { key, assets } of this.ways) {
        for (const text of texts) {
          const found = [...(assets.get(key(text)) ?? [])].filter((it) => Boolean(it.attributes.archived) === archived);
          if (found.length) return found;
        }
      }
    }
    return [];
  }
}
