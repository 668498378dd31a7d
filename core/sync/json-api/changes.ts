// JSON:API has no list of changes. This finds them: by polling each type, and by listing those that are new to the device.
import { entityOf, TERM, USER_TYPE } from '../../model/type-name.js';
import { STATE } from '../../store/state/keys.js';
import { cursorsOf, typesOf, type Pull } from './cursors.js';
import { findDeletions, findDeletionsOutsideWindow } from './deletions.js';
import { fillAll, start } from './fill.js';
import { pollEditsInPlace, pollRevisions, pollTerms, pollUsers } from './poll.js';
import { recheckPlaces } from './present-location.js';
import { together, type Reader } from './reader.js';
import { recheckAssets } from './recheck-assets.js';
import { planFarmCheck } from './restore/check-farm.js';
import { runReader } from './run-reader.js';
import { pollTargets, targetTypes } from './targets.js';

/** Revisions are numbered as they begin and may commit out of order, so the last few are looked at again. */
const OVERLAP_REVISIONS = 10;

/** One step for all bundles, when nothing has changed. */
async function* poll(pull: Pull, types: readonly string[]): Reader {
  const [cursors, last] = await Promise.all([cursorsOf(pull, types), pull.store.state(STATE.lastPullTime)]);
  const latest = (entity: string) =>
    Math.max(...cursors.map(([type, cursor]) => (entityOf(type) === entity && cursor?.revision) || 0));
  const others = targetTypes(pull);
  const readers = cursors.flatMap(([type, cursor]) => {
    const entity = entityOf(type);
    if (others.includes(type)) return pollTargets(pull, type, cursor);
    if (type === USER_TYPE) return pollUsers(pull, cursor);
    if (entity === TERM) return findDeletions(pull, type, pollTerms(pull, type, cursor));
    if (!cursor) return start(pull, type);
    const after = Math.max(0, Math.min(cursor.revision ?? 0, latest(entity) - OVERLAP_REVISIONS));
    const changes = pollRevisions(pull, type, cursor, after);
    return [
      cursor.filling || entity === 'quantity' ? changes : findDeletions(pull, type, changes),
      ...(cursor.revision && last ? [pollEditsInPlace(pull, type, last)] : []),
    ];
  });
  yield* together([...readers, findDeletionsOutsideWindow(pull), recheckAssets(pull), recheckPlaces(pull)], pull.fail);
}

/** The poll, whose first step also checks the farm. Nothing is stored until that has turned out well. */
async function* checkedPoll(pull: Pull, types: readonly string[]): Reader {
  const check = await planFarmCheck(pull);
  const reader = poll(pull, types);
  let step = await reader.next([]);
  const asks = step.value ?? [];
  const answers = yield [...asks, ...check.paths.map((path) => ({ path, weight: 1 }))];
  if (await check.conclude(await Promise.all(answers.slice(asks.length)))) return yield* poll(pull, types);
  for (step = await reader.next(answers.slice(0, asks.length)); !step.done;) step = await reader.next(yield step.value);
}

/** What the picker needs comes first, and then what lists show. The rest of each record is left marked as outdated. */
export async function pullChanges(pull: Pull): Promise<void> {
  const pulled = () => [...typesOf(pull, 'asset', 'log', 'quantity', TERM, 'user'), ...targetTypes(pull)];
  const known = pulled();
  await runReader(pull, checkedPoll(pull, known), { identify: true });
  await pull.schemas.refresh(pull.remote, pull.store);
  const added = pulled().filter((type) => !known.includes(type));
  if (added.length) await runReader(pull, poll(pull, added));
  await runReader(pull, fillAll(pull, 'asset'));
  await runReader(pull, fillAll(pull, 'log'));
}
