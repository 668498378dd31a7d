import { FarmError } from '../model/errors.js';

const IDLE_MS = 300_000;
const FIRST_RETRY_MS = 2000;
/** Lets saves that come close together share a request. */
const GATHER_MS = 50;
const REVISIT_MS = 30_000;

/** The wait after some failures running: doubling, and spread so that devices do not all return at once. */
export function backoff(failures: number, error: unknown, random = Math.random()): number {
  const asked = (error instanceof FarmError && error.retryAfter) || 0;
  return asked * 1000 + Math.min(IDLE_MS, FIRST_RETRY_MS * 2 ** (failures - 1)) * (0.5 + random / 2);
}

/** Decides when to sync: on start, after a save, on reconnect, on coming back to the page, and every five minutes. */
export class Scheduler {
  private timer?: ReturnType<typeof setTimeout>;
  private failures = 0;
  private lastRun = 0;
  private isSoon = false;
  private readonly stopped = new AbortController();

  /** `round` resolves to the fault that it met, if any. */
  constructor(private readonly round: () => Promise<unknown>) {
    const { signal } = this.stopped;
    const revisit = () => !document.hidden && Date.now() - this.lastRun > REVISIT_MS && this.soon();
    globalThis.addEventListener?.('online', () => this.soon(), { signal });
    globalThis.document?.addEventListener('visibilitychange', revisit, { signal });
    this.soon();
  }

  soon(): void {
    if (this.isSoon) return;
    this.runIn(GATHER_MS);
    this.isSoon = true;
  }

  /** Plans the next round after any round, also one that a caller asked for. */
  after(fault: unknown): void {
    this.lastRun = Date.now();
    this.failures = fault ? this.failures + 1 : 0;
    if (!this.isSoon) this.runIn(fault ? backoff(this.failures, fault) : IDLE_MS);
  }

  stop(): void {
    this.stopped.abort();
    clearTimeout(this.timer);
  }

  private runIn(ms: number): void {
    clearTimeout(this.timer);
    if (this.stopped.signal.aborted) return;
    this.timer = setTimeout(() => {
      this.isSoon = false;
      void this.round();
    }, ms);
    // In Node, a planned sync is no reason to stay alive.
    (this.timer as { unref?(): void }).unref?.();
  }
}
