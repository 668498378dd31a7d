import { msg } from '@lit/localize';
import type { Entity, Farm } from '../../../core/index.js';
import { groupBy } from '../../../core/model/index.js';
import { getLocale } from '../../base/locale.js';
import { nameOf, refsOf, typeLabel } from '../../base/records.js';

export interface Group {
  readonly key: string;
  readonly label: string;
  readonly assets: readonly Entity[];
}

/** A bed is in no location, but it has a field for a parent. */
export function placesOf({ attributes, relationships }: Entity): string[] {
  const location = refsOf(relationships.location);
  return (location.length || !attributes.is_location ? location : refsOf(relationships.parent)).map(({ id }) => id);
}

/** By id. Places of one name are told apart by what they are in: "Bed 2 (North field)". */
export function placeNames(places: readonly Entity[]): Map<string, string> {
  const own = new Map(places.map((place) => [place.id, nameOf(place)]));
  const namesakes = groupBy(places, nameOf);
  return new Map(
    places.map((place) => {
      const name = nameOf(place);
      const within = namesakes.get(name)?.[1] && own.get(placesOf(place)[0] ?? '');
      return [place.id, within ? `${name} (${within})` : name];
    }),
  );
}

/** By name, with "No place" last. An asset that is in two places is listed in both. */
export function groupsOf(
  farm: Farm,
  assets: readonly Entity[],
  by: string,
  names: ReadonlyMap<string, string>,
): Group[] {
  const keysOf = (asset: Entity) => (by === 'place' ? placesOf(asset) : [asset.type]);
  const pairs = assets.flatMap((asset) => (keysOf(asset).length ? keysOf(asset) : ['']).map((key) => ({ key, asset })));
  const labelOf = (key: string) =>
    by !== 'place' ? typeLabel(farm, key) : key ? (names.get(key) ?? msg('Not on this device')) : msg('No place');
  const { compare } = new Intl.Collator(getLocale(), { numeric: true });
  return [...groupBy(pairs, ({ key }) => key)]
    .map(([key, members]) => ({ key, label: labelOf(key), assets: members.map(({ asset }) => asset) }))
    .sort((a, b) => Number(!a.key) - Number(!b.key) || compare(a.label, b.label));
}
