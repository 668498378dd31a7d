import { logged } from '../../model/logger.js';
import { noteSent } from '../../store/outbox/history.js';
import { turnOf, type Row } from '../../store/row.js';
import { STATE } from '../../store/state/keys.js';
import type { Round } from '../round.js';
import { planWork, type Work } from './plan.js';
import { markQuantityLogs, noteOpeningStock } from './prepare.js';
import { Queue } from './queue.js';
import { sendBatch } from './send-batch.js';
import { takeSharedIds } from './shared-ids.js';
import { deleteSpareQuantities } from './spare-quantities.js';
import { uploadFile } from './uploads.js';

/** How many of each go at a time. There is one more place for what a person saves while the push is under way. */
const AT_ONCE = { batch: 2, upload: 1 };

class Push {
  /** The rows as they were when they were first planned. */
  readonly met = new Map<string, Row>();
  private readonly queue: Queue;
  private readonly prepared = new WeakSet<Row>();
  private readonly running = { batch: 0, upload: 0 };
  /** What to do about each request that has ended. It is done between two plans, so that neither sees the other half done. */
  private readonly ended: (() => void)[] = [];
  private readonly failures: unknown[] = [];
  private isPlanned = false;
  private lastTurn?: number;
  private done = 0;
  private wake = (): void => {};

  constructor(private readonly round: Round) {
    this.queue = new Queue(round);
  }

  readonly planAgain = (): void => {
    this.isPlanned = false;
    this.wake();
  };

  async run(): Promise<void> {
    for (;;) {
      for (const end of this.ended.splice(0)) end();
      const isFresh = !this.isPlanned && !this.failures.length;
      if (isFresh) await this.plan().catch((error: unknown) => this.failures.push(error));
      if (this.ended.length) continue;
      if (!this.failures.length) this.startAll();
      if (this.running.batch + this.running.upload) {
        if (this.isPlanned || this.failures.length) await new Promise<void>((resolve) => (this.wake = resolve));
      } else if (this.failures.length) throw this.failures[0];
      else if (isFresh && this.isPlanned) return;
      else this.isPlanned = false;
    }
  }

  /** Preparing may bring up more work, such as the log of an edited quantity. What is saved meanwhile is prepared too. */
  private async plan(): Promise<void> {
    const { round } = this;
    let work: Work[];
    for (;;) {
      this.isPlanned = true;
      work = await planWork(round);
      const rows = work.flatMap(({ row }) => (this.prepared.has(row) ? [] : row));
      if (!rows.length) break;
      if (this.lastTurn === undefined) {
        this.lastTurn = rows.reduce((last, row) => Math.max(last, turnOf(row)), 0);
        await round.adapter.beginWrites();
      }
      for (const row of rows) this.prepared.add(row);
      const stamp = await round.store.state(STATE.stamp);
      await noteOpeningStock(round, rows);
      await markQuantityLogs(round, rows);
      await takeSharedIds(round, rows);
      if (stamp === (await round.store.state(STATE.stamp))) break;
    }
    for (const { row } of work) if (!this.met.has(row.id)) this.met.set(row.id, row);
    await this.queue.fill(work);
  }

  private startAll(): void {
    const { round, queue, running } = this;
    const mayStart = (kind: keyof typeof AT_ONCE) => (row: Row) =>
      running[kind] < AT_ONCE[kind] + Number(!row.bulk && turnOf(row) > (this.lastTurn ?? 0));
    for (let rows; running.batch <= AT_ONCE.batch && (rows = queue.takeBatch(mayStart('batch'))).length;) {
      round.report({ step: 'push', done: this.done, total: this.done + queue.size });
      this.start('batch', rows, sendBatch(round, rows));
    }
    for (let file; (file = queue.takeUpload(mayStart('upload')));)
      this.start(
        'upload',
        [file.row],
        uploadFile(round, file.row.id, file.id).then(() => []),
      );
  }

  private start(kind: keyof typeof AT_ONCE, rows: readonly Row[], sending: Promise<string[]>): void {
    this.running[kind]++;
    const end = (written: string[]) => {
      this.ended.push(() => {
        this.running[kind]--;
        this.done += written.length;
        this.queue.settle(rows, written);
        // Planning reads the whole outbox. A large one is spared that for as long as its batches go as planned.
        const asPlanned =
          kind === 'upload' || (written.length === rows.length && rows.every((row) => row.bulk ?? row.inTurn));
        if (!asPlanned) this.isPlanned = false;
      });
      this.wake();
    };
    sending.then(end, (error: unknown) => {
      this.failures.push(error);
      end([]);
    });
  }
}

/** Sends what is waiting. Safe to repeat, and to cut off anywhere: what may have arrived is read before it is sent again. */
export async function push(round: Round): Promise<void> {
  const { store, adapter } = round;
  const pushing = new Push(round);
  const stop = store.onChange('state', pushing.planAgain, STATE.turn);
  try {
    await pushing.run();
  } finally {
    stop();
    await noteSent(store, pushing.met.values(), adapter.host).catch(logged('Noting what was sent'));
  }
  await deleteSpareQuantities(round);
}
