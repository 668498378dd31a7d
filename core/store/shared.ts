import type { Dexie } from 'dexie';
import { logError, logged } from '../model/logger.js';
import { uuid } from '../model/uuid.js';
import { Connection } from './connection.js';
import { hasIndexedDb, openDexie } from './database.js';

const LEASE_MS = 70_000;
const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const queues = new Map<string, Promise<unknown>>();

/** What the tabs and workers of one origin share, whoever is signed in: sign-ins and locks. */
export class Shared {
  private readonly db?: Dexie;
  private readonly connection?: Connection;

  constructor(private readonly prefix: string) {
    if (!hasIndexedDb()) return;
    this.db = openDexie(prefix, { signIns: '', leases: '' });
    this.connection = new Connection(this.db);
  }

  /**
   * One sign-in. While the database cannot be reached, it is the one that this page knew last, so that nobody is signed
   * out by that and the server calls still work. `restored` runs once it can be read again.
   */
  slot<T>(key: string, restored: () => void) {
    let known: T | undefined;
    let [isUnread, isUnwritten] = [false, false];
    const set = async (value: T) => {
      const kept = await this.db?.table('signIns').put(value, key).catch(logged('Keeping the sign-in'));
      [known, isUnwritten] = [value, !kept];
    };
    const get = async () => {
      if (isUnwritten || !this.db) return known;
      try {
        known = await this.db.table<T>('signIns').get(key);
      } catch (error) {
        isUnread = true;
        logError('Reading the sign-in', error);
      }
      return known;
    };
    this.connection?.onRestored(async () => {
      if (isUnwritten) await set(known as T);
      else if (isUnread) restored();
      isUnread = false;
    });
    return { get, set };
  }

  /** Runs one task of this name at a time, across tabs and workers. */
  lock<T>(name: string, task: () => Promise<T>): Promise<T> {
    const key = `${this.prefix} ${name}`;
    // Node 24 and later start the task at once where the lock is free. Callers count on it to start later, as in a browser.
    if (globalThis.navigator?.locks) return navigator.locks.request(key, () => Promise.resolve().then(task));
    const turn = (queues.get(key) ?? Promise.resolve()).then(() =>
      this.db && globalThis.location ? this.lease(this.db, key, task) : task(),
    );
    const tail: Promise<unknown> = turn
      // The caller gets the failure. The queue only waits for its turn.
      .catch(() => undefined)
      .then(() => queues.get(key) === tail && queues.delete(key));
    queues.set(key, tail);
    return turn;
  }

  /** A page on plain http has no Web Locks. The lease outlasts the minute for which a hidden tab's timers may sleep. */
  private async lease<T>(db: Dexie, key: string, task: () => Promise<T>): Promise<T> {
    const leases = db.table<{ holder: string; until: number }, string>('leases');
    const holder = uuid();
    const hold = (ms: number) =>
      db.transaction('rw', leases, async () => {
        const lease = await leases.get(key);
        const left = (lease?.until ?? 0) - Date.now();
        if (lease?.holder !== holder && left > 0 && left <= LEASE_MS) return false;
        return Boolean(await leases.put({ holder, until: Date.now() + ms }, key));
      });
    // Where no lease can be stored, the task runs without one.
    const tryHold = (ms: number) => hold(ms).catch(() => true);
    while (!(await tryHold(LEASE_MS))) await pause(200);
    const heartbeat = setInterval(() => void tryHold(LEASE_MS), 5000);
    const letGo = () => tryHold(0);
    addEventListener('pagehide', letGo);
    try {
      return await task();
    } finally {
      clearInterval(heartbeat);
      removeEventListener('pagehide', letGo);
      await letGo();
    }
  }

  close(): void {
    this.db?.close();
  }
}
