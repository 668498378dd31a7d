// After a key, a read of IndexedDB is answered a frame or two later. What is in memory is shown together with the letter.
import type { Catalog } from '../../model/catalog.js';
import { toEntity } from '../../model/entity.js';
import { refsIn } from '../../model/same.js';
import type { Entity } from '../../model/types.js';
import type { Moves } from '../present.js';
import { PLACE_FIELDS, type Entry, type WordIndex } from './word-index.js';

/** An asset as far as the index knows it. */
export function briefOf(catalog: Catalog, { entries }: WordIndex, entry: Entry, moves: Moves): Entity {
  const { id, kind, name, idTag } = entry;
  const { archived, is_location, parent, location } = { ...kind.fields, ...moves.get(id) };
  const places = [location, parent].flatMap(refsIn).flatMap((ref) => entries.get(ref.id) ?? []);
  const placeNames = Object.fromEntries(
    places.flatMap((it) => (it.kind.isHidden ? [] : [[it.id, String(it.name ?? '')]])),
  );
  const fields = { name, id_tag: idTag ?? [], archived, is_location, location, parent };
  return toEntity(
    catalog,
    { id, type: kind.type, fields, related: PLACE_FIELDS },
    { isNew: kind.isNew, partial: true, placeNames },
  );
}
