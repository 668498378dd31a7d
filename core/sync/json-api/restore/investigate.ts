// A landmark has been edited, deleted or lost. To a reader the last two look alike, but only after a restore does the
// farm give out a number again.
import { chunks, groupBy } from '../../../model/chunks.js';
import { refsIn } from '../../../model/same.js';
import { entityOf, REVISION, serialField, TERM } from '../../../model/type-name.js';
import { failureOf, isGone } from '../../../remote/failure.js';
import { PAGE_SIZE, filterParams, queryString, where, type Params } from '../../../remote/filter-query.js';
import type { Answer } from '../../../remote/http.js';
import { isDocument, pathOf, readDocument, recordIn } from '../../../remote/resource.js';
import { KEPT_OF_EACH, landmarksOf, newest } from '../../../store/records/landmarks.js';
import { STATE } from '../../../store/state/keys.js';
import type { Landmark } from '../../../store/state/values.js';
import type { Context } from '../context.js';
import { fieldsOf, isSameRevision, landmarkPath } from './signs.js';
import { nextSerial } from './trial.js';

/** Each device that asks uses up a number, and so one of the signs of a restore. So not all ask after a small loss. */
const SEVERAL = 3;

/** Both are of one entity, and no farm that has only gone forward can have shown the one and then the other. */
function contradicts(seen: Landmark, now: Landmark): boolean {
  if (seen.id === now.id) return now.version <= seen.version && !isSameRevision(seen, now);
  return seen.serial === now.serial || (seen.version === now.version && entityOf(seen.type) !== TERM);
}

/** A bundle's newest records, and those that have the landmarks' numbers. */
function listPaths(type: string, marks: readonly Landmark[]): string[] {
  const isTerm = entityOf(type) === TERM;
  const last = (key: string): Params => [
    ['sort', `-${key}`],
    ['page[limit]', String(KEPT_OF_EACH)],
  ];
  const among = (key: string, numbers: number[]) =>
    chunks([...new Set(numbers)], PAGE_SIZE).map((some) => filterParams(where(key, 'IN', ...some)));
  return [
    last(serialField(type)),
    last(isTerm ? 'changed' : REVISION),
    ...among(
      serialField(type),
      marks.map(({ serial }) => serial),
    ),
    ...among(REVISION, isTerm ? [] : marks.map(({ version }) => version)),
  ].map((params) => `${pathOf(type)}?${queryString([...params, ...fieldsOf(type)])}`);
}

/**
 * The newest records are gone, and none has been created since. Only the number that the farm would give next can tell
 * why. It is asked for when that matters: this device has saved or asked for one of them, or several are gone at once.
 */
async function isTailLost(context: Context, gone: readonly Landmark[], highest: number): Promise<boolean> {
  const rows = (await context.store.db.records.bulkGet(gone.map(({ id }) => id))).filter(
    (row) => row?.server && !row.deleting && !row.gone,
  );
  if (!rows[0] || (!rows.some((row) => row?.used) && rows.length < SEVERAL)) return false;
  const next = await nextSerial(context, rows[0].type);
  if (next !== undefined) return next <= highest;
  // Where the farm will not say, the user is asked rather than their own work dropped. Having read a record is no work.
  const authors = rows.flatMap((row) => refsIn([row?.server?.uid, row?.server?.revision_user]));
  return authors.some(({ id }) => id === context.remote.userId);
}

/** Says whether the farm has been `rewound`. If not, the landmarks are renewed, and no cursor is left ahead of it. */
export async function investigate(context: Context, marks: readonly Landmark[]) {
  const { store, remote } = context;
  const { types } = await remote.info();
  const byEntity = groupBy(marks, ({ type }) => entityOf(type));
  const lists = types.flatMap((type) =>
    byEntity.has(entityOf(type)) ? listPaths(type, byEntity.get(entityOf(type)) ?? []) : [],
  );
  const answers = await remote.read([...marks.map(landmarkPath), ...lists], 200);
  // Half an answer could pass a restore off as a deletion.
  const failed = answers.find(({ status }) => status >= 500 || status === 401 || status === 429);
  if (failed) throw failureOf(failed);
  const found = landmarksOf(answers.flatMap((answer) => (isDocument(answer) ? readDocument(answer).data : [])));
  const gone = new Set(marks.filter((_, at) => !recordIn(answers[at] as Answer) && isGone(answers[at] as Answer)));
  const highestOf = (some: readonly Landmark[], key: 'serial' | 'version') => Math.max(0, ...some.map((it) => it[key]));
  const foundOf = (entity: string) => found.filter(({ type }) => entityOf(type) === entity);
  for (const [entity, seen] of byEntity)
    if (seen.some((mark) => foundOf(entity).some((now) => contradicts(mark, now)))) return 'rewound';
  for (const [entity, seen] of byEntity) {
    const tail = newest(seen.filter((mark) => gone.has(mark) && mark.serial > highestOf(foundOf(entity), 'serial')));
    if (await isTailLost(context, tail, highestOf(seen, 'serial'))) return 'rewound';
  }
  return store.write(async (ledger) => {
    ledger.setState(STATE.landmarks, [newest(found)]);
    let outcome: 'as-seen' | 'renumbered' = 'as-seen';
    for (const type of types.filter((type) => [...gone].some((mark) => entityOf(mark.type) === entityOf(type)))) {
      const [cursor, revision] = [
        await ledger.state(STATE.cursor(type)),
        highestOf(foundOf(entityOf(type)), 'version'),
      ];
      if (!cursor?.revision || cursor.revision <= revision) continue;
      ledger.setState(STATE.cursor(type), { ...cursor, revision });
      outcome = 'renumbered';
    }
    return outcome;
  });
}
