// Deals the planned work out as batches and uploads, and keeps track of what is on its way.
import { refsIn } from '../../model/same.js';
import { entityOf } from '../../model/type-name.js';
import { FULL_BATCH, MOST_WRITES, shareOfBatch } from '../../remote/write-order.js';
import { fieldsToWrite, filesToUpload } from '../../store/outbox/sending.js';
import { valueOf, type Row } from '../../store/row.js';
import type { Round } from '../round.js';
import type { Work } from './plan.js';

export interface FileToUpload {
  readonly row: Row;
  readonly id: string;
}

/** Each try sends what the last one brought up: an edit made in flight, a merged list, the rest of a refused field. */
const MOST_TRIES = 6;
/** A record with more bytes of files than this uploads last, so that it holds up no photo of another. */
const LARGE_BYTES = 10_000_000;

/** A log's write names its quantities as they are at that moment, so the two are never in different requests at once. */
const idsTakenBy = (row: Row): string[] => [row.id, ...refsIn(valueOf(row, 'quantity')).map(({ id }) => id)];

export class Queue {
  private waiting = new Map<string, Work>();
  private uploads: FileToUpload[] = [];
  private readonly busy = new Set<string>();
  /** The records that have been read or written in this push. Only those get their files. */
  private readonly reached = new Set<string>();
  private readonly tries = new Map<string, number>();
  private readonly sizes = new Map<string, number>();

  constructor(private readonly round: Round) {}

  /** How many writes have yet to be answered. */
  get size(): number {
    return this.waiting.size;
  }

  async fill(work: readonly Work[]): Promise<void> {
    const { store, resting } = this.round;
    this.waiting = new Map(
      work.flatMap((it) => (it.hasWrite || !this.reached.has(it.row.id) ? [[it.row.id, it]] : [])),
    );
    const [small, large]: FileToUpload[][] = [[], []];
    for (const { row } of work.filter(({ row }) => row.files.length)) {
      const ids = filesToUpload(row).flatMap(({ id }) => (resting.has(id) ? [] : id));
      for (const id of ids) if (!this.sizes.has(id)) this.sizes.set(id, (await store.db.blobs.get(id))?.blob.size ?? 0);
      const bytes = ids.reduce((sum, id) => sum + (this.sizes.get(id) ?? 0), 0);
      (bytes > LARGE_BYTES ? large : small)?.push(...ids.map((id) => ({ row, id })));
    }
    this.uploads = [small, large].flat() as FileToUpload[];
  }

  /** The first rows that are ready and `isAllowed`. What goes first has a batch of its own, which keeps that quick. */
  takeBatch(isAllowed: (row: Row) => boolean): Row[] {
    const batch = new Map<string, Work>();
    // What makes two batches is halved, since the server can work on both at once.
    const isHalved = !this.busy.size && this.size > MOST_WRITES && this.size < 2 * MOST_WRITES;
    const room = isHalved ? Math.min(FULL_BATCH, (this.size / 2 + 4) / MOST_WRITES) : FULL_BATCH;
    let [fill, goesFirst] = [0, false];
    for (const work of this.waiting.values()) {
      const { row, follows, awaits } = work;
      if (batch.size && goesFirst !== work.goesFirst) break;
      const isReady =
        follows.every((id) => batch.has(id) || !this.waiting.has(id)) && !awaits.some((id) => this.waiting.has(id));
      if (!isReady || !this.isFree(row, row.id) || !isAllowed(row)) continue;
      // A record that keeps meeting faults travels with fewer and fewer others.
      if ((fill += shareOfBatch(fieldsToWrite(row), 4 ** (row.fault?.tries ?? 0))) > room && batch.size) break;
      batch.set(row.id, work);
      goesFirst = work.goesFirst;
    }
    const rows = [...batch.values()].map(({ row }) => row);
    // A full batch leaves the quantities at its end to go with their log.
    const end = fill > room ? rows.findLastIndex(({ type }) => entityOf(type) !== 'quantity') + 1 : 0;
    const taken = end ? rows.slice(0, end) : rows;
    for (const row of taken) this.take(row, row.id);
    return taken;
  }

  takeUpload(isAllowed: (row: Row) => boolean): FileToUpload | undefined {
    const isReady = ({ row, id }: FileToUpload) =>
      this.reached.has(row.id) && !this.waiting.has(row.id) && !this.round.resting.has(row.id) && this.isFree(row, id);
    const at = this.uploads.findIndex((file) => isReady(file) && isAllowed(file.row));
    const [file] = at < 0 ? [] : this.uploads.splice(at, 1);
    if (file) this.take(file.row, file.id);
    return file;
  }

  /** These rows are no longer on their way. The writes of the `written` have been applied. */
  settle(rows: readonly Row[], written: readonly string[] = []): void {
    for (const row of rows) for (const id of idsTakenBy(row)) this.busy.delete(id);
    for (const { id } of rows) this.reached.add(id);
    for (const id of written) this.waiting.delete(id);
  }

  private isFree(row: Row, tried: string): boolean {
    return (this.tries.get(tried) ?? 0) < MOST_TRIES && !idsTakenBy(row).some((id) => this.busy.has(id));
  }

  private take(row: Row, tried: string): void {
    for (const id of idsTakenBy(row)) this.busy.add(id);
    this.tries.set(tried, (this.tries.get(tried) ?? 0) + 1);
  }
}
