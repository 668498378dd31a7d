import { chunks } from '../../model/chunks.js';
import { logged } from '../../model/logger.js';
import { startingWith } from '../database.js';
import { viewOf } from '../row.js';
import type { Store } from '../store.js';
import { WordIndex } from './word-index.js';

/** The index as the device keeps it, so that a popup need not read every record before its first search. */
interface Snapshot {
  /** A snapshot of another version is passed over. Raise it when the index's words or form change. */
  readonly version: number;
  /** It holds every write up to this one. */
  readonly stamp: number;
  /** When it was begun from nothing, in milliseconds. */
  readonly begun: number;
  readonly text: string;
}

const VERSION = 3;
/** A deleted record stays in the index, and is left out when it cannot be read. Beginning anew sheds those. */
const LIFETIME_MS = 7 * 86_400_000;
/** Fewer records than this are taken in faster than a snapshot is written. */
const WORTH_KEEPING = 200;
const KEEP_AT_MOST_EVERY_MS = 10_000;

/** One entity's word index, in step with the device. It is made once, and later takes in only what has changed. */
export class KeptIndex {
  readonly words = new WordIndex();
  private stamp?: number;
  private begun = Date.now();
  private unkept = 0;
  private keptAt = 0;
  private updating: Promise<unknown> = Promise.resolve();
  private readonly key: string;

  constructor(
    private readonly store: Store,
    private readonly entity: string,
  ) {
    this.key = `search:${entity}`;
  }

  update(): Promise<void> {
    const updated = this.updating.then(() => this.takeChanges());
    // The caller gets the failure. The next update only waits for its turn.
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  private async takeChanges(): Promise<void> {
    const { store, entity } = this;
    this.stamp ??= await this.restore();
    const stamp = (await store.state<number>('stamp')) ?? 0;
    if (stamp !== this.stamp) {
      const changed = await store.db.records
        .where('stamp')
        .between([entity, this.stamp + 1], startingWith(entity)[1])
        .primaryKeys();
      for (const ids of chunks(changed, 500))
        for (const row of await store.db.records.bulkGet(ids)) if (row) this.words.put(viewOf(row));
      this.stamp = stamp;
      this.unkept += changed.length;
    }
    if (this.unkept >= WORTH_KEEPING && Date.now() - this.keptAt > KEEP_AT_MOST_EVERY_MS) await this.keep(stamp);
  }

  /** Gives the stamp up to which the index is now complete. */
  private async restore(): Promise<number> {
    const kept = await this.store.state<Snapshot>(this.key);
    if (!kept) return 0;
    if (kept.version === VERSION && Math.abs(Date.now() - kept.begun) < LIFETIME_MS) {
      try {
        this.words.load(kept.text);
        this.begun = kept.begun;
        return kept.stamp;
      } catch {
        // It is damaged.
      }
    }
    // It is replaced, however few records are left.
    this.unkept = WORTH_KEEPING;
    return 0;
  }

  private async keep(stamp: number): Promise<void> {
    const snapshot: Snapshot = { version: VERSION, stamp, begun: this.begun, text: this.words.toString() };
    [this.unkept, this.keptAt] = [0, Date.now()];
    await this.store
      .write(async ({ tables: { state } }) => {
        // A lower stamp means that another tab has erased this user's records.
        if (Number(await state.get('stamp')) >= stamp) await state.put(snapshot, this.key);
      })
      // A device that is full can still be searched.
      .catch(logged('Keeping the search index'));
  }
}
