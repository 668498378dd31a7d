import { errorInfo, hasCode } from '../model/errors.js';
import { logError, logEvent, logged } from '../model/logger.js';
import { Signal } from '../model/signal.js';
import type { Remote } from '../remote/remote.js';
import { storageFailure } from '../store/database.js';
import type { Shared } from '../store/shared.js';
import { STATE } from '../store/state/keys.js';
import type { Report } from '../store/state/values.js';
import type { Store } from '../store/store.js';
import { jsonApiAdapter } from './json-api/adapter.js';
import { openRound } from './open-round.js';
import { pull } from './pull/pull.js';
import { push } from './push/push.js';
import type { Round, RoundBasics } from './round.js';
import { Scheduler } from './scheduler.js';
import type { SchemaKeeper } from './schemas.js';
import type { FarmStatus } from './status.js';

export type Activity = Pick<FarmStatus, 'syncing' | 'progress'>;

export interface SyncerOptions {
  readonly store: Store;
  readonly remote: Remote;
  readonly shared: Shared;
  readonly schemas: SchemaKeeper;
  readonly logDays: number;
  readonly autoSync: boolean;
}

/** What the rest of a farm needs of its syncer. */
export type Syncing = Pick<Syncer, 'activity' | 'scheduler' | 'unkept' | 'sync' | 'run' | 'close'>;

export const IDLE: Activity = { syncing: false, progress: undefined };

/** Runs one user's rounds of sync, one at a time across tabs and workers. */
export class Syncer {
  readonly activity = new Signal(IDLE);
  readonly scheduler?: Scheduler;
  /** The last round's report, where the device was too full, or too broken, to keep it. */
  unkept?: Report;
  private readonly channel?: BroadcastChannel;
  private queued?: Promise<void>;
  private isClosed = false;

  constructor(private readonly options: SyncerOptions) {
    if (options.autoSync) this.scheduler = new Scheduler(() => this.sync());
    if (!globalThis.location) return;
    this.channel = new BroadcastChannel(options.store.name);
    this.channel.onmessage = ({ data }: MessageEvent<Activity>) => {
      // The other side may be killed without a word, but its lock is always let go.
      if (!this.activity.value.syncing) void this.exclusively(async () => this.activity.set(IDLE));
      this.activity.set(data);
    };
  }

  /** Callers who come while a round waits for its turn share it. One that has begun may have missed their work. */
  sync(): Promise<void> {
    return (this.queued ??= this.run(
      (round) => pull(round, this.options.logDays),
      () => (this.queued = undefined),
    ));
  }

  /** Pushes, and then pulls in the caller's way. It never rejects: what failed is in the outbox and the report. */
  run(pullWith: (round: Round) => Promise<void>, begin?: () => void): Promise<void> {
    const { store, remote, schemas } = this.options;
    return this.exclusively(async () => {
      begin?.();
      if (this.isClosed) return;
      const faults: unknown[] = [];
      const basics: RoundBasics = {
        store,
        schemas,
        fail: (error) => faults.push(error),
        report: (progress) => this.announce({ syncing: true, progress }),
      };
      const round = openRound(basics, (...given) => jsonApiAdapter(remote, ...given));
      this.announce({ syncing: true, progress: undefined });
      let reached = true;
      try {
        await schemas.load(store);
        if (schemas.isEmpty) round.report({ step: 'schemas', done: 0 });
        await schemas.ensure(remote, store);
        await push(round);
        await pullWith(round);
      } catch (error) {
        reached = !hasCode(error, 'unreachable', 'timeout');
        faults.unshift(error);
      }
      for (const fault of faults.slice(0, 3)) logError('A sync met a fault', fault);
      logEvent('A sync has ended', { faults: faults.length, resting: round.resting.size, reached });
      await this.finish(faults[0], reached, !begin);
    });
  }

  close(): void {
    this.isClosed = true;
    this.scheduler?.stop();
    this.channel?.close();
  }

  private async finish(fault: unknown, online: boolean, partial: boolean): Promise<void> {
    const { store } = this.options;
    if (this.isClosed) return;
    const last = await store.state(STATE.report).catch(logged('Reading the report of a sync'));
    const report: Report = {
      online,
      lastSync: fault || partial ? last?.lastSync : Date.now(),
      ...(Boolean(fault) && { error: errorInfo(storageFailure(fault)) }),
    };
    this.unkept = await store.setState(STATE.report, report).then(
      () => undefined,
      (error: unknown) => ({ ...report, error: errorInfo(storageFailure(error)) }),
    );
    this.activity.set(IDLE);
    this.scheduler?.after(fault);
  }

  private announce(activity: Activity): void {
    if (this.isClosed) return;
    this.activity.set(activity);
    this.channel?.postMessage(activity);
  }

  private exclusively(task: () => Promise<void>): Promise<void> {
    return this.options.shared.lock(`sync ${this.options.store.name}`, task);
  }
}
