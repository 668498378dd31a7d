import type { Ref } from '../../model/types.js';
import { ACCESS_PROBE, showsAccess } from '../../remote/auth/identity.js';
import { isGone } from '../../remote/failure.js';
import type { Answer } from '../../remote/http.js';
import { pathOf, recordIn } from '../../remote/resource.js';
import type { Reader } from './reader.js';
import type { Context } from './context.js';

/** Reads, one by one, records that a list has left out. A list proves nothing; this tells gone from hidden from there. */
export async function* confirm({ inbox, remote }: Context, suspects: readonly Ref[]): Reader {
  if (!suspects.length) return;
  const paths = [ACCESS_PROBE, ...suspects.map(({ type, id }) => pathOf(type, id))];
  const [access, ...answers] = await Promise.all(yield paths.map((path) => ({ path, weight: 2 })));
  if (answers.some(({ status }) => status === 403)) await remote.confirmUser();
  const idsWhere = (test: (answer: Answer, type: string) => boolean) =>
    suspects.flatMap(({ id, type }, at) => (test(answers[at] as Answer, type) ? id : []));
  await inbox.take({
    copies: answers.flatMap((answer) => recordIn(answer) ?? []),
    deleted: idsWhere(
      (answer, type) => isGone(answer) || (answer.status === 404 && !remote.facts.info?.types.includes(type)),
    ),
    // Everything is hidden from a caller who has lost all access, and that erases nothing.
    hidden: idsWhere(({ status }) => status === 403 && showsAccess(access as Answer)),
  });
}
