// The newest records that the device has seen, with the numbers that the farm gave them. A farm never gives a number
// twice, unless it has been put back to a backup.
import { groupBy } from '../../model/chunks.js';
import type { Flat } from '../../model/entity.js';
import { toSeconds } from '../../model/time.js';
import { entityOf, REVISION, serialField, TERM } from '../../model/type-name.js';
import type { Ledger } from '../ledger.js';
import { STATE } from '../state/keys.js';
import type { Landmark } from '../state/values.js';

const MARKED_ENTITIES = ['log', 'asset', TERM];
export const KEPT_OF_EACH = 10;
const MOST_LISTS = 12;

export function toLandmark({ type, id, fields }: Flat): Landmark | undefined {
  const serial = fields[serialField(type)];
  const version = entityOf(type) === TERM ? toSeconds(fields.changed) : fields[REVISION];
  if (typeof serial !== 'number' || typeof version !== 'number') return undefined;
  return { type, id, serial, version, made: entityOf(type) === TERM ? undefined : fields.revision_created };
}

/** Of each entity, the `count` that were changed last and the `count` that were created last. */
export function newest(landmarks: readonly Landmark[], count = KEPT_OF_EACH): Landmark[] {
  const byId = new Map<string, Landmark>();
  for (const mark of landmarks) {
    const other = byId.get(mark.id);
    if (!other || mark.version > other.version || (mark.version === other.version && !other.made))
      byId.set(mark.id, mark);
  }
  return [...groupBy(byId.values(), ({ type }) => entityOf(type)).values()].flatMap((marks) => {
    const last = (key: 'serial' | 'version') => marks.sort((a, b) => b[key] - a[key]).slice(0, count);
    return [...new Set([...last('serial'), ...last('version')])];
  });
}

export const landmarksOf = (copies: readonly Flat[]): Landmark[] =>
  copies.flatMap((copy) => (MARKED_ENTITIES.includes(entityOf(copy.type)) && toLandmark(copy)) || []);

/** A database without any, as the first release left it, gets them from its records when the farm is first checked. */
export async function noteLandmarks(ledger: Ledger, copies: readonly Flat[]): Promise<void> {
  const marks = landmarksOf(copies);
  const lists = marks.length ? await ledger.state(STATE.landmarks) : undefined;
  if (!lists) return;
  const last = newest([...(lists.at(-1) ?? []), ...marks]);
  if (last.some((mark) => marks.includes(mark))) ledger.setState(STATE.landmarks, [...lists.slice(0, -1), last]);
}

export async function startLandmarkList(ledger: Ledger): Promise<void> {
  const lists = await ledger.state(STATE.landmarks);
  if ((await ledger.state(STATE.unchecked)) === undefined)
    ledger.setState(STATE.unchecked, (await ledger.state(STATE.stamp)) ?? 0);
  if (lists?.at(-1)?.length) ledger.setState(STATE.landmarks, [...lists.slice(1 - MOST_LISTS), []]);
}
