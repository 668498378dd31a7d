import { notify, observerOf } from '../model/signal.js';
import type { Observer, Subscription } from '../model/types.js';
import { secondsUntilDue } from './assets/asset-state.js';
import { storageFailure } from './database.js';
import type { Store } from './store.js';

const DAY_SECONDS = 86_400;

/** Runs a query now, after each change in any tab, and for one `ofAssets` when a log falls due. It tells the observer when its result differs. */
export function watch<T>(store: Store, query: () => Promise<T>, observer: Observer<T>, ofAssets = false): Subscription {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: string | undefined;
  let [open, running, outdated] = [true, false, false];
  async function run() {
    outdated = true;
    if (running) return;
    running = true;
    while (open && outdated) {
      outdated = false;
      const started = Date.now();
      try {
        const [result, wait] = await Promise.all([query(), ofAssets && secondsUntilDue(store.db)]);
        clearTimeout(timer);
        if (open && wait) timer = setTimeout(() => void run(), Math.min(wait, DAY_SECONDS) * 1000);
        // In Node, that is no reason to stay alive.
        (timer as { unref?(): void } | undefined)?.unref?.();
        const text = JSON.stringify([result]);
        if (open && text !== last) notify(observer, result);
        last = text;
      } catch (error) {
        // The next result ends the error, even if it is the same as the last.
        last = undefined;
        if (open) observerOf(observer).error?.(storageFailure(error));
      }
      // During a pull, a slow query leaves the database to the pull for at least half of the time.
      if (outdated) await new Promise((resolve) => setTimeout(resolve, Math.min(1000, Date.now() - started)));
    }
    running = false;
  }
  const stop = store.onChange('records', () => void run());
  void run();
  return {
    unsubscribe() {
      open = false;
      clearTimeout(timer);
      stop();
    },
  };
}
