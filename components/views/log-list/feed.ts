import type { Entity, Farm, LoadOptions, Subscription } from '../../../core/index.js';

/** Follows one query at a time. What the last one gave stays until the next answers, so the list does not blink. */
export class Feed {
  logs?: readonly Entity[];
  error?: unknown;
  /** The query that is wanted has answered. */
  settled = false;
  /** The answer is all that matches, and was not cut off by the limit. */
  complete = false;
  private query?: string;
  private subscription?: Subscription;

  constructor(
    private readonly farm: Farm,
    private readonly changed: () => void,
  ) {}

  follow(options: LoadOptions): void {
    const query = JSON.stringify(options);
    if (query === this.query) return;
    this.subscription?.unsubscribe();
    this.query = query;
    this.settled = false;
    this.subscription = this.farm.log.watch(options).subscribe({
      next: (logs) => this.take({ logs, error: undefined, complete: logs.length < (options.limit ?? Infinity) }),
      error: (error) => this.take({ logs: undefined, error, complete: true }),
    });
  }

  /** Shows a log that was just saved, ahead of the query, which may have thousands to read. */
  replace(saved: Entity): void {
    this.logs &&= this.logs.map((log) => (log.id === saved.id ? saved : log));
  }

  close(): void {
    this.subscription?.unsubscribe();
    this.logs = this.query = this.error = undefined;
    this.settled = this.complete = false;
  }

  private take(answer: Pick<Feed, 'logs' | 'error' | 'complete'>): void {
    Object.assign(this, answer, { settled: true });
    this.changed();
  }
}
