import { hasAccess } from '../farms/access.js';
import { withFarm } from '../farms/open.js';
import type { FarmEntry } from '../settings/settings.js';
import { loadSettings } from '../settings/storage.js';
import { retrySoon, stopRetrying, syncRegularly } from './alarms.js';
import { awake } from './awake.js';
import { showBadge } from './badge.js';
import { deliver } from './deliver.js';
import { fetchPdfs } from './pdfs.js';
import { fetchImages } from './pictures.js';
import { remind } from './reminders.js';

/** Runs a task after the one that is running. Calls that come while one already waits share that one. */
function inTurn(name: string, task: () => Promise<void>): Promise<void> {
  return new Promise((done, fail) => {
    navigator.locks
      .request(`${name}:next`, { ifAvailable: true }, (next) => {
        if (!next) return done();
        return new Promise<void>((started) => {
          const run = () => (started(), task());
          navigator.locks.request(name, run).then(done, fail);
        });
      })
      .catch(fail);
  });
}

async function syncFarm(entry: FarmEntry): Promise<void> {
  await withFarm(entry, async (farm) => {
    await deliver(farm, entry);
    if (await hasAccess(entry.host)) {
      await farm.sync();
      // On the first round, captures had to wait for the farm's log types.
      await deliver(farm, entry);
      // A search brings the stored index up to date, which the popup would otherwise do under the user's fingers.
      await farm.asset.search('a', { limit: 0 });
    }
    // Read only now: this round may stand in for calls that came after it was asked for, such as the opt-in's.
    if ((await loadSettings()).reminders) await remind(farm, entry);
  });
}

/** One round for every farm. Each goes its own pace, so one that is out of reach holds up no other. */
export async function syncAll(): Promise<void> {
  // Set first, so that a round that is killed is taken up again.
  await Promise.all([syncRegularly(), retrySoon()]);
  const { farms } = await loadSettings();
  const round = (entry: FarmEntry) => inTurn(`extension:sync:${entry.host}`, () => syncFarm(entry)).then(showBadge);
  // A log that waited for its PDF gets it in a second round.
  const withPdfs = async () => (await fetchPdfs()) && Promise.all(farms.map(round));
  const outcomes = await awake(Promise.allSettled([showBadge(), fetchImages(), withPdfs(), ...farms.map(round)]));
  for (const outcome of outcomes) if (outcome.status === 'rejected') console.error(outcome.reason);
  await showBadge();
}

/** The frequent alarm calls the farm only if something waits. It stays set while anything could come to wait. */
export async function retry(): Promise<void> {
  if (await showBadge()) return syncAll();
  const { held = [] } = await navigator.locks.query();
  if (!held.some(({ name }) => /^extension:(sync|editing)/.test(name ?? ''))) await stopRetrying();
}
