import { chunks } from '../../model/chunks.js';
import { sameValue } from '../../model/same.js';
import type { Ref } from '../../model/types.js';
import { uuid } from '../../model/uuid.js';
import { pathOf, readDocument } from '../../remote/resource.js';
import type { Row } from '../../store/row.js';
import type { Pull } from './cursors.js';
import { readOne, together, type Reader } from './reader.js';

/** So many of the locations that were asked for are asked for again in each round. */
const RECHECKED = 10;

/** The server does not cache a relationship with its record, and has cached nothing for an address that is new. */
export async function* presentLocation({ type, id }: Ref): Reader<Ref[]> {
  const answer = yield* readOne(`${pathOf(type, id)}/relationships/location?asOf=${uuid()}`, 2);
  return readDocument(answer).data.map(({ type, id }) => ({ type, id }));
}

/** An older move can change without a sign in the cached answer. It shares the poll's request. */
export async function* recheckPlaces({ store, inbox }: Pull): Reader {
  const placed = (await store.db.records.where('moves').equals(1).toArray()).filter(({ basis }) => basis?.place);
  const shares = chunks(placed, RECHECKED);
  async function* recheck(asset: Row): Reader {
    if (!sameValue(yield* presentLocation(asset), asset.basis?.place?.location))
      await inbox.take({ outdatedOpenings: [asset.id] });
  }
  yield* together(shares[Math.floor(Math.random() * shares.length)]?.map(recheck) ?? []);
}
