import type { Device, Workspace } from './device.js';
import { errorInfo } from './model/errors.js';
import { logged } from './model/logger.js';
import { Signal } from './model/signal.js';
import type { Subscribable } from './model/types.js';
import type { Session } from './remote/auth/session.js';
import { refusesBlobs } from './store/blob-bytes.js';
import { storageFailure } from './store/database.js';
import { listOutbox } from './store/outbox/outbox.js';
import { STATE } from './store/state/keys.js';
import type { Report } from './store/state/values.js';
import { watch } from './store/watch.js';
import type { ClearingDetector } from './store/clearing-detector.js';
import type { FarmStatus } from './sync/status.js';
import type { Activity } from './sync/syncer.js';

type Stored = Partial<Report> & Pick<FarmStatus, 'waiting' | 'failed' | 'conflicts'>;

const NOTHING: Stored = { waiting: 0, failed: 0, conflicts: 0 };

async function readStored({ store, syncer }: Workspace): Promise<Stored> {
  const [entries, report] = await Promise.all([listOutbox(store), syncer.unkept ?? store.state(STATE.report)]);
  const count = (state: string) => entries.filter((entry) => entry.state === state).length;
  return { ...report, waiting: count('waiting'), failed: count('failed'), conflicts: count('conflict') };
}

/** Gathers the status from the sign-in, the outbox, the last round of sync and the browser. */
export class StatusBoard {
  readonly status: FarmStatus & Subscribable<FarmStatus>;
  private readonly signal: Signal<FarmStatus>;
  private stored = NOTHING;
  private activity?: Activity;
  private readonly storage: { temporary?: true; cleared?: FarmStatus['cleared'] } = {};
  private asked = 0;
  private shown = 0;

  constructor(
    private readonly session: Session,
    private readonly device: Device,
    private readonly clearing: ClearingDetector,
    private readonly closing: AbortSignal,
  ) {
    this.signal = new Signal(this.gather());
    this.status = Object.defineProperty({ ...this.signal.value }, 'subscribe', {
      value: this.signal.subscribe,
    }) as this['status'];
    session.state.subscribe(this.update);
    for (const event of ['online', 'offline']) globalThis.addEventListener?.(event, this.update, { signal: closing });
    let subscriptions: { unsubscribe(): void }[] = [];
    device.current.subscribe((workspace) => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      [this.stored, this.activity] = [NOTHING, undefined];
      subscriptions = workspace
        ? [watch(workspace.store, this.refresh, {}), workspace.syncer.activity.subscribe(this.follow)]
        : [];
      if (workspace) this.examine(workspace);
      else void session.loaded.then(this.refresh);
      this.update();
    });
  }

  /** Once the user saves again, the news of a clearing has been told. */
  noteSave(): void {
    this.storage.cleared = undefined;
    this.update();
  }

  /** Reads the device now, so that the status is right by the time a call resolves. */
  readonly refresh = async (): Promise<void> => {
    const workspace = this.device.current.value;
    const turn = ++this.asked;
    const activity = workspace?.syncer.activity.value;
    const stored =
      workspace &&
      (await readStored(workspace).catch((error: unknown) => ({
        // What was unsent still is.
        ...this.stored,
        error: errorInfo(storageFailure(error)),
      })));
    if (stored && turn > this.shown && workspace === this.device.current.value) {
      [this.stored, this.shown] = [stored, turn];
      if (activity === workspace.syncer.activity.value) this.activity = activity;
    }
    if (turn >= this.shown && workspace === this.device.current.value) await this.checkForClearing(workspace);
    this.update();
  };

  private async checkForClearing(workspace: Workspace | undefined): Promise<void> {
    if (this.closing.aborted) return;
    const { waiting, failed, conflicts } = this.stored;
    const unsent = await this.clearing
      .check(workspace?.store, waiting + failed + conflicts)
      .catch(logged('Checking whether storage was cleared'));
    if (unsent !== undefined) this.storage.cleared = { unsent };
  }

  private examine({ store: { db, connection }, syncer }: Workspace): void {
    // A clearing closes the database, and takes the sign-in too. It has to be noticed before a sync finds nobody signed in.
    connection.onRestored(async () => {
      await this.refresh();
      if (this.storage.cleared) await this.session.reload().catch(logged('Reading the sign-in again'));
      syncer.scheduler?.soon();
    });
    void refusesBlobs(db).then((refuses) => {
      if (refuses) this.storage.temporary = true;
      this.update();
    });
  }

  /** The end of a round is shown together with its report. */
  private readonly follow = (activity: Activity): void => {
    if (activity.syncing) {
      this.activity = activity;
      this.update();
    } else void this.refresh();
  };

  private readonly update = (): void => {
    const status = this.gather();
    if (JSON.stringify(status) === JSON.stringify(this.signal.value)) return;
    Object.assign(this.status, status);
    this.signal.set(status);
  };

  private gather(): FarmStatus {
    const signIn = this.session.state.value;
    const { waiting, failed, conflicts, lastSync, online = true, error, backup } = this.stored;
    const { syncing = false, progress } = this.activity ?? {};
    const isLocal = !!this.device.current.value?.store.isWhole;
    return Object.freeze({
      auth: !signIn ? 'loading' : !signIn.user ? 'signed-out' : signIn.credentials ? 'signed-in' : 'expired',
      user: signIn?.user,
      loginLeftOpen: signIn?.loginOf && !signIn.user ? true : undefined,
      online: isLocal || (online && globalThis.navigator?.onLine !== false),
      syncing,
      progress,
      waiting,
      failed,
      conflicts,
      lastSync,
      error: signIn?.error ? errorInfo(signIn.error) : error,
      ...(isLocal && { backup }),
      ...this.storage,
    });
  }
}
