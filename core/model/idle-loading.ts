// Code that loads on first use would be missing once the page has lost its signal. So it is fetched ahead, one part at a
// time, after the first sync and while the page has nothing else to do.
import { logError } from './logger.js';

/** Calls `import()`. */
export type Part = () => Promise<unknown>;

const waiting: Part[] = [];
let isAllowed = false;
let isRunning = false;

const idle = () =>
  new Promise((resolve) =>
    // Safari has no such call, and a hidden page is never idle.
    typeof requestIdleCallback === 'function'
      ? requestIdleCallback(resolve, { timeout: 2000 })
      : setTimeout(resolve, 100),
  );

const online = () => new Promise((resolve) => addEventListener('online', resolve, { once: true }));

async function run(): Promise<void> {
  if (!isAllowed || isRunning) return;
  isRunning = true;
  while (waiting.length) {
    await idle();
    // Some browsers remember a failed import for as long as the page lives, so none is risked.
    if (!navigator.onLine) await online();
    const part = waiting.shift() as Part;
    try {
      await part();
    } catch (error) {
      logError('Loading a part ahead', error);
      waiting.push(part);
      isAllowed = false;
      break;
    }
  }
  isRunning = false;
}

/** Only a web page fetches its code over the network. An extension, a worker or Node has it at hand. */
const isWebPage = () => typeof document === 'object' && /^https?:$/.test(location.protocol);

export function loadWhenIdle(...parts: readonly Part[]): void {
  if (!isWebPage()) return;
  waiting.push(...parts);
  void run();
}

/** Call it when a sync has got through, so that the line is free and works. After a failure, loading waits for the next. */
export function allowIdleLoading(): void {
  isAllowed = true;
  void run();
}
