// What stands in for the server's side of a farm that has none. Every page loads this file, so the work is elsewhere.
import { ConnectionError, notLoaded } from '../model/errors.js';
import { Signal } from '../model/signal.js';
import { Http } from '../remote/http.js';
import type { Ledger } from '../store/ledger.js';
import { STATE } from '../store/state/keys.js';
import { Store } from '../store/store.js';
import { SchemaKeeper } from '../sync/schemas.js';
import { IDLE, type SyncerOptions, type Syncing } from '../sync/syncer.js';
import { localHost } from './address.js';

export { LOCAL_USER } from './user.js';

export const loadSaving = () => import('./calls.js').catch(() => Promise.reject(notLoaded()));

class NoServer extends Http {
  override async send(): Promise<never> {
    throw new ConnectionError('no-server', 'This farm has no server. Use the device calls, such as load and save.');
  }
}

/** They are not stored, so each release brings its own. */
class StandardSchemas extends SchemaKeeper {
  override async load(store?: Store): Promise<void> {
    const { STANDARD_TYPES } = await loadSaving();
    if (this.changes.value !== STANDARD_TYPES) {
      this.catalog.replace(STANDARD_TYPES);
      this.changes.set(STANDARD_TYPES);
    }
    // The first write of all adds the user.
    await store?.write(async () => {});
  }

  override async fetch() {
    await this.load();
    return { fulfilled: this.changes.value.map(({ type }) => type), rejected: [] };
  }
}

class OnlyCopy extends Store {
  override readonly isWhole = true;

  override async write<T>(task: (ledger: Ledger) => Promise<T>): Promise<T> {
    const { transact } = await loadSaving();
    return super.write((ledger) => transact(ledger, task));
  }
}

class NoSyncer implements Syncing {
  readonly activity = new Signal(IDLE);
  readonly close: () => void;

  constructor({ store }: SyncerOptions) {
    // So that the status shows a backup that another tab has made.
    this.close = store.onChange('state', () => this.activity.set(IDLE), STATE.report);
  }

  async sync(): Promise<void> {}
  async run(): Promise<void> {}
}

export const WITHOUT_SERVER = {
  Http: NoServer,
  SchemaKeeper: StandardSchemas,
  Store: OnlyCopy,
  Syncer: NoSyncer,
  normalizeHost: localHost,
};
