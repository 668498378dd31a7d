import { isBackupDue } from '../../core/local/index.js';
import { browser } from '../browser.js';
import { allCaptures } from '../capture/inbox.js';
import { hasAccess } from '../farms/access.js';
import { isUsable, withFarm } from '../farms/open.js';
import { phrase } from '../phrase.js';
import type { FarmEntry } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';

const COLORS = { calm: '#24753f', attention: '#b3261e' };
const FLASH = 2000;

async function setBadge(text: string, tone: keyof typeof COLORS, lines: readonly string[] = []): Promise<void> {
  await Promise.all([
    browser.action.setBadgeText({ text }),
    browser.action.setBadgeBackgroundColor({ color: COLORS[tone] }),
    browser.action.setBadgeTextColor({ color: '#fff' }),
    browser.action.setTitle({ title: [phrase('capture'), ...lines].join('\n') }),
  ]);
}

function farmState(entry: FarmEntry, queued: boolean) {
  return withFarm(entry, async (farm) => {
    const unsent = isUsable(farm) ? await farm.outbox.list() : [];
    const waiting = unsent.filter(({ state }) => state === 'waiting').length;
    const blocked = farm.status.auth === 'expired' || (queued && !isUsable(farm));
    const problems = [
      !(await hasAccess(entry.host)) && phrase('badgeAccess', entry.name),
      blocked && phrase('badgeSignIn', entry.name),
      isBackupDue(farm.status) && phrase('badgeBackup', entry.name),
      unsent.length > waiting && phrase('badgeFailed', entry.name),
    ];
    return { unsent: unsent.length, waiting, problems };
  });
}

/** Counts what is unsent, adds "!" where the user must act, and says whether trying again could send anything. */
export function showBadge(): Promise<boolean> {
  return navigator.locks.request('extension:badge', async () => {
    const [{ farms, active }, stored] = await Promise.all([loadSettings(), allCaptures()]);
    const captures = stored.filter(({ host }) => !host || farms.some((farm) => farm.host === host));
    const queued = captures.filter(({ state }) => state === 'queued');
    const stuck = captures.filter(({ state, problem }) => state === 'draft' && problem);
    const hasQueued = ({ host }: FarmEntry) => queued.some((capture) => (capture.host ?? active) === host);
    const states = await Promise.all(farms.map((entry) => farmState(entry, hasQueued(entry))));
    const count = states.reduce((sum, { unsent }) => sum + unsent, queued.length + stuck.length);
    const problems = [
      !farms.length && queued.length > 0 && phrase('badgeNoFarm'),
      stuck.length > 0 && phrase('badgeDraft'),
      ...states.flatMap((state) => state.problems),
    ].filter((problem) => problem !== false);
    const text = `${count > 99 ? '99+' : count || ''}${problems.length ? '!' : ''}`;
    const lines = [...(count ? [phrase('badgeWaiting', count)] : []), ...problems];
    await setBadge(text, problems.length ? 'attention' : 'calm', lines);
    const unfinished = captures.some(
      ({ state, clips }) => state === 'saved' || clips.some(({ kind }) => kind === 'image'),
    );
    return unfinished || farms.some(hasQueued) || states.some(({ waiting }) => waiting);
  });
}

/** Shows a sign for a moment, as the answer to something that opens no view. */
export async function flash(sign: string, tone: keyof typeof COLORS = 'calm'): Promise<void> {
  await navigator.locks.request('extension:badge', async () => {
    await setBadge(sign, tone);
    await new Promise((done) => setTimeout(done, FLASH));
  });
  await showBadge();
}

/** For a capture that could not even be stored, as when the disk is full. */
export const reportLoss = (error: unknown): Promise<void> =>
  setBadge('!', 'attention', [phrase('badgeLost', String(error))]);
