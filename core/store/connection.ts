// iOS ends the IndexedDB connections of a page in the background, and refuses new ones for a while. Opening also fails
// while a browser clears the site. Once an opening has failed, Dexie never tries again by itself.
import type { Dexie } from 'dexie';
import { logged } from '../model/logger.js';

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 5000;

/** Keeps a database open until it is closed on purpose, however long the browser refuses it. */
export class Connection {
  private readonly listeners = new Set<() => unknown>();
  private timer?: ReturnType<typeof setTimeout>;
  private wait = FIRST_WAIT_MS;
  private isLost = false;

  constructor(private readonly db: Dexie) {
    db.on('close', this.lost);
    db.on('ready', this.opened, true);
  }

  /** Calls back whenever the database is open again after a loss. Gives the function that stops it. */
  onRestored(listener: () => unknown): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Tries now, if the connection is lost. It never rejects: the call that needs the database fails aloud. */
  readonly restore = async (): Promise<void> => {
    if (this.isLost && !this.db.hasBeenClosed()) await this.db.open().catch(logged('Opening the database again'));
  };

  private readonly lost = (): void => {
    this.isLost = true;
    if (this.timer) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.wait = Math.min(this.wait * 2, LONGEST_WAIT_MS);
      void this.restore();
    }, this.wait);
    // In Node, that is no reason to stay alive.
    (this.timer as { unref?(): void }).unref?.();
  };

  private readonly opened = (): void => {
    if (!this.isLost) return;
    clearTimeout(this.timer);
    [this.isLost, this.timer, this.wait] = [false, undefined, FIRST_WAIT_MS];
    // Dexie holds every other query back until this handler has returned.
    setTimeout(() => {
      for (const listener of this.db.isOpen() ? [...this.listeners] : []) listener();
    });
  };
}
