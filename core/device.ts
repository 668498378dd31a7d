import { notify, observerOf, Signal } from './model/signal.js';
import type { Observer, Subscribable } from './model/types.js';
import type { Session } from './remote/auth/session.js';
import { closed } from './remote/http.js';
import { hasIndexedDb, noStorage, storageFailure } from './store/database.js';
import { Removals } from './store/records/removals.js';
import { Searcher } from './store/search/searcher.js';
import { STATE } from './store/state/keys.js';
import type { Store } from './store/store.js';
import { watch } from './store/watch.js';
import type { SyncerOptions, Syncing } from './sync/syncer.js';

/** One user's share of this device. */
export interface Workspace {
  readonly userId: string;
  readonly store: Store;
  readonly syncer: Syncing;
  /** The stored schemas have been read, and the deletions that a closed page left are queued. */
  readonly ready: Promise<void>;
  readonly searcher: Searcher;
  readonly removals: Removals;
  close(): void;
}

export interface DeviceOptions extends Omit<SyncerOptions, 'store' | 'remote'> {
  readonly session: Session;
  /** Starts the name of each user's database. */
  readonly name: string;
  readonly Store: typeof Store;
  readonly Syncer: new (options: SyncerOptions) => Syncing;
  remoteFor(userId: string): SyncerOptions['remote'];
}

function openWorkspace(userId: string, options: DeviceOptions): Workspace {
  const { schemas, Store, Syncer } = options;
  const store = new Store(`${options.name} ${userId}`, schemas.catalog);
  const syncer = new Syncer({ ...options, store, remote: options.remoteFor(userId) });
  const searcher = new Searcher(store);
  const removals = new Removals(store, () => syncer.scheduler?.soon());
  // A database that fails here fails again, aloud, in the first call that needs it.
  const loadSchemas = () => schemas.load(store).catch(() => undefined);
  const stop = store.onChange('state', () => void loadSchemas(), STATE.schemas);
  return {
    userId,
    store,
    syncer,
    ready: loadSchemas().then(removals.finishDue),
    searcher,
    removals,
    close() {
      stop();
      removals.close();
      syncer.close();
      store.close();
    },
  };
}

/** Keeps open the database of whoever is signed in, and nobody else's. */
export class Device {
  readonly current = new Signal<Workspace | undefined>(undefined);
  private isClosed = false;

  constructor(private readonly options: DeviceOptions) {
    let wasSignedIn = false;
    options.session.state.subscribe((signIn) => {
      this.follow();
      if (signIn?.credentials && !wasSignedIn) this.current.value?.syncer.scheduler?.soon();
      wasSignedIn = Boolean(signIn?.credentials);
    });
  }

  async use<T>(task: (workspace: Workspace) => Promise<T>): Promise<T> {
    if (!hasIndexedDb()) throw noStorage();
    if (!this.current.value && !this.isClosed) await this.options.session.requireUser();
    const workspace = this.follow();
    if (!workspace) throw closed();
    await workspace.store.connection.restore();
    await workspace.ready;
    return task(workspace).catch((error: unknown) => Promise.reject(this.isClosed ? closed() : storageFailure(error)));
  }

  /** A query that follows every tab, and a change of user. It gives an empty list while nobody is signed in. */
  watch<T>(query: (store: Store) => Promise<T[]>, ofAssets = false): Subscribable<T[]> {
    const subscribe = (observer: Observer<T[]>) => {
      if (!hasIndexedDb()) queueMicrotask(() => observerOf(observer).error?.(noStorage()));
      let inner: { unsubscribe(): void } | undefined;
      const outer = this.current.subscribe((workspace) => {
        inner?.unsubscribe();
        if (workspace) {
          const { store, ready } = workspace;
          inner = watch(store, () => ready.then(() => query(store)), observer, ofAssets);
        } else if (!this.isClosed) {
          let open = true;
          inner = { unsubscribe: () => (open = false) };
          void this.options.session.settled.then(() => open && hasIndexedDb() && notify(observer, []));
        }
      });
      return {
        unsubscribe() {
          outer.unsubscribe();
          inner?.unsubscribe();
        },
      };
    };
    return { subscribe };
  }

  close(): void {
    this.isClosed = true;
    this.follow();
  }

  private follow(): Workspace | undefined {
    const userId = this.isClosed || !hasIndexedDb() ? undefined : this.options.session.user?.id;
    const last = this.current.value;
    if (last?.userId !== userId) {
      last?.close();
      this.current.set(userId ? openWorkspace(userId, this.options) : undefined);
    }
    return this.current.value;
  }
}
