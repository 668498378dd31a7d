import { chunks } from '../../model/chunks.js';
import { logged } from '../../model/logger.js';
import { startingWith } from '../database.js';
import { lastAssetDeletion } from '../ledger.js';
import { STATE, type StateKey } from '../state/keys.js';
import type { AssetDeletion, SearchSnapshot } from '../state/values.js';
import type { Store } from '../store.js';
import { WordIndex } from './word-index.js';

const VERSION = 4;
/** Fewer records than this are taken in faster than a snapshot is written. */
export const WORTH_KEEPING = 200;
const KEEP_AT_MOST_EVERY_MS = 10_000;

/** One entity's word index, in step with the device. It is made once, and later takes in only what has changed. */
export class KeptIndex {
  readonly words = new WordIndex();
  private stamp?: number;
  private unkept = 0;
  private keptAt = 0;
  private updating: Promise<unknown> = Promise.resolve();
  private readonly key: StateKey<SearchSnapshot>;

  constructor(
    private readonly store: Store,
    private readonly entity: string,
  ) {
    this.key = STATE.searchIndex(entity);
  }

  update(): Promise<void> {
    const updated = this.updating.then(() => this.takeChanges());
    // The caller gets the failure. The next update only waits for its turn.
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  private async takeChanges(): Promise<void> {
    const { store, entity } = this;
    const [had, kept] = await Promise.all([
      this.stamp ?? this.restore(),
      store.db.state.bulkGet([STATE.stamp, STATE.assetDeletion]),
    ]);
    const [stamp = 0, deletion] = kept as [number?, AssetDeletion?];
    this.stamp = had;
    if (stamp !== this.stamp) {
      const changed = await store.db.records
        .where('stamp')
        .between([entity, this.stamp + 1], startingWith(entity)[1])
        .primaryKeys();
      const hadAny = this.words.entries.size > 0;
      for (const ids of chunks(changed, 500))
        for (const row of await store.db.records.bulkGet(ids)) if (row) this.words.put(row);
      const hasLostAsset = entity === 'asset' && lastAssetDeletion(stamp, deletion) > this.stamp;
      // Counting 10,000 rows takes 0.2 s, so the assets are counted only when they have to be, and the result is kept.
      if (hadAny && (hasLostAsset || entity !== 'asset')) await this.dropDeleted();
      if (hadAny && hasLostAsset) this.unkept = WORTH_KEEPING;
      this.stamp = stamp;
      this.unkept += changed.length;
    }
    if (this.unkept >= WORTH_KEEPING && Date.now() - this.keptAt > KEEP_AT_MOST_EVERY_MS) await this.keep(stamp);
  }

  /** A deleted row leaves no trace. But every other row is in the index by now, so the counts show whether there is one. */
  private async dropDeleted(): Promise<void> {
    const { entries } = this.words;
    const held = () => this.store.db.records.where('order').between(...startingWith(this.entity));
    if ((await held().count()) === entries.size) return;
    const ids = new Set(await held().primaryKeys());
    for (const id of entries.keys()) {
      // Its words are not to stay on the device either.
      if (!ids.has(id) && entries.delete(id)) this.unkept = WORTH_KEEPING;
    }
  }

  /** Gives the stamp up to which the index is now complete. */
  private async restore(): Promise<number> {
    const kept = await this.store.state(this.key);
    if (!kept) return 0;
    if (kept.version === VERSION) {
      try {
        this.words.load(kept.text);
        return kept.stamp;
      } catch {
        // It is damaged.
        this.words.entries.clear();
      }
    }
    // It is replaced, however few records are left.
    this.unkept = WORTH_KEEPING;
    return 0;
  }

  private async keep(stamp: number): Promise<void> {
    const snapshot: SearchSnapshot = { version: VERSION, stamp, text: this.words.toString() };
    [this.unkept, this.keptAt] = [0, Date.now()];
    await this.store
      .write(async ({ tables: { state } }) => {
        // A lower stamp means that another tab has erased this user's records.
        if (Number(await state.get(STATE.stamp)) >= stamp) await state.put(snapshot, this.key);
      })
      // A device that is full can still be searched.
      .catch(logged('Keeping the search index'));
  }
}
