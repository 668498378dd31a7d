/** Long enough to get work done, and short enough that a page stays alive on a phone several times slower. */
const SLICE_MS = 12;

/** Yields to the event loop through a message, since timers are slowed to one a second in a hidden tab. */
const nextTask = () =>
  new Promise<void>((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });

/** Cuts long work into short tasks. Loops write `if (pace.due) await pace.rest()`. */
export class Pace {
  private until = performance.now() + SLICE_MS;

  constructor(private readonly signal?: AbortSignal) {
    signal?.throwIfAborted();
  }

  get due(): boolean {
    return performance.now() > this.until;
  }

  stopIfAsked(): void {
    this.signal?.throwIfAborted();
  }

  async rest(): Promise<void> {
    await nextTask();
    this.stopIfAsked();
    this.until = performance.now() + SLICE_MS;
  }

  async each<T>(items: Iterable<T>, visit: (item: T, at: number) => void): Promise<void> {
    let at = 0;
    for (const item of items) {
      visit(item, at++);
      if (this.due) await this.rest();
    }
  }

  async map<T, R>(items: Iterable<T>, change: (item: T, at: number) => R): Promise<R[]> {
    const results: R[] = [];
    await this.each(items, (item, at) => results.push(change(item, at)));
    return results;
  }
}
