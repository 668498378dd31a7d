import Dexie, { liveQuery, type Table } from 'dexie';
import type { Subscribable } from '../../core/index.js';
import type { Owner } from '../farms/owner.js';
import { belongsTo, isOpen, withClips, type Capture, type Clip } from './capture.js';

// Apart from any farm's database, since a capture can come before there is a farm or a user.
const database = new Dexie('farm-elements-captures', { chromeTransactionDurability: 'strict', cache: 'disabled' });
database.version(1).stores({ captures: 'id, url, createdAt' });
const captures: Table<Capture, string> = database.table('captures');

export const allCaptures = (): Promise<Capture[]> => captures.orderBy('createdAt').toArray();

export const watchCaptures = (): Subscribable<Capture[]> => liveQuery(allCaptures) as Subscribable<Capture[]>;

export const getCapture = (id: string): Promise<Capture | undefined> => captures.get(id);

/** The lock that a view holds for as long as the capture is in its form. */
export const editingLock = (id: string): string => `extension:editing:${id}`;

export async function isBeingEdited(id: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name }) => name === editingLock(id));
}

export const putCapture = (capture: Capture): Promise<unknown> => captures.put(capture);

export const deleteCapture = (id: string): Promise<void> => captures.delete(id);

/** Deletes a capture unless it has become a draft, which the caller may not have heard yet. */
export const dropGlance = (id: string): Promise<unknown> =>
  captures
    .where({ id })
    .and(({ state }) => state === 'glance')
    .delete();

/** Changes the stored capture in one transaction. If there is none, `fallback` is changed and stored. */
export function changeCapture(
  id: string,
  change: (capture: Capture) => Partial<Capture>,
  fallback?: Capture,
): Promise<Capture | undefined> {
  return database.transaction('rw', captures, async () => {
    const capture = (await captures.get(id)) ?? fallback;
    const changed = capture && { ...capture, ...change(capture) };
    if (changed) await captures.put(changed);
    return changed;
  });
}

export const addClip = (id: string, clip: Clip): Promise<unknown> =>
  changeCapture(id, ({ clips }) => ({ clips: [...clips, clip] }));

export const replaceClip = (id: string, clipId: string, replacements: readonly Clip[]): Promise<unknown> =>
  changeCapture(id, ({ clips }) => ({ clips: clips.flatMap((clip) => (clip.id === clipId ? replacements : clip)) }));

/**
 * Joins what was just read to the page's unsaved capture, if it has one. A page that was only opened, with nothing
 * selected or asked for, is not stored.
 */
export function joinCapture(fresh: Capture, owner: Owner): Promise<Capture> {
  return database.transaction('rw', captures, async () => {
    const earlier = (await captures.where({ url: fresh.url }).sortBy('createdAt')).findLast(
      (capture) => isOpen(capture) && belongsTo(capture, owner),
    );
    const joined = earlier && { ...withClips(earlier, fresh.clips), ...owner, unreadable: fresh.unreadable };
    const givesWay =
      earlier?.state === 'glance' && (joined!.clips.length > earlier.clips.length || fresh.state === 'draft');
    if (givesWay) await captures.delete(earlier.id);
    const capture = joined && !givesWay ? joined : fresh;
    if (capture.clips.length || capture.state !== 'glance') await captures.put(capture);
    return capture;
  });
}
