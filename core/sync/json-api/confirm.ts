import type { Ref } from '../../model/types.js';
import { ACCESS_PROBE, showsAccess } from '../../remote/auth/identity.js';
import { isGone } from '../../remote/failure.js';
import type { Answer } from '../../remote/http.js';
import { isDocument, pathOf, readDocument } from '../../remote/resource.js';
import { absorb, absorbDeletion, evict } from '../../store/records/absorb.js';
import { isUnsent } from '../../store/row.js';
import type { Reader } from './reader.js';
import type { Round } from '../round.js';

/** Reads, one by one, records that a list has left out. A list proves nothing; this tells gone from hidden from there. */
export async function* confirm({ store, remote }: Round, suspects: readonly Ref[]): Reader {
  if (!suspects.length) return;
  const paths = [ACCESS_PROBE, ...suspects.map(({ type, id }) => pathOf(type, id))];
  const [access, ...answers] = await Promise.all(yield paths.map((path) => ({ path, weight: 2 })));
  if (answers.some(({ status }) => status === 403)) await remote.confirmUser();
  await store.write(async (ledger) => {
    for (const [at, { id, type }] of suspects.entries()) {
      const answer = answers[at] as Answer;
      const row = await ledger.get(id);
      if (isDocument(answer)) await absorb(ledger, readDocument(answer).data, { extent: 'whole' });
      else if (isGone(answer) || (answer.status === 404 && !remote.facts.info?.types.includes(type)))
        await absorbDeletion(ledger, id);
      // Everything is hidden from a caller who has lost all access, and that erases nothing.
      else if (answer.status === 403 && showsAccess(access as Answer) && row && !isUnsent(row))
        await evict(ledger, row);
    }
  });
}
