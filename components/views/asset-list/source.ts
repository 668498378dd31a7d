import type { Entity, Farm, Filter, Subscription } from '../../../core/index.js';
import { AssetShortcuts } from '../../controls/asset-picker/shortcuts.js';
import { looksLikeAddress } from '../../controls/asset-picker/tag-match.js';
import { placeNames } from './groups.js';

/** The assets that a list shows: all that its filter lets through, or those of them that a search finds. */
export class AssetSource {
  /** Undefined until they have been read. */
  all?: readonly Entity[];
  /** Best first. Undefined while nothing is searched for. */
  found?: readonly Entity[];
  /** The names of the farm's places, by id. */
  names: ReadonlyMap<string, string> = new Map();
  /** What went wrong, or why an address leads to no asset. */
  problem?: unknown;
  /** Resolves once the last search has answered. */
  searching: Promise<void> = Promise.resolve();

  private filterKey = '';
  private searched: readonly unknown[] = [];
  private listing?: Subscription;
  private readonly places: Subscription;
  private readonly shortcuts: AssetShortcuts;

  constructor(
    private readonly farm: Farm,
    private readonly changed: () => void,
  ) {
    this.shortcuts = new AssetShortcuts(farm, changed);
    this.places = farm.asset.watch({ filter: { is_location: true } }).subscribe({
      next: (places) => this.take({ names: placeNames(places) }),
      error: (problem) => this.take({ problem }),
    });
  }

  get shown(): readonly Entity[] | undefined {
    return this.found ?? this.all;
  }

  close(): void {
    this.listing?.unsubscribe();
    this.places.unsubscribe();
  }

  private take(change: Partial<Pick<this, 'all' | 'found' | 'names' | 'problem'>>): void {
    Object.assign(this, change);
    this.changed();
  }

  follow(filter: Filter, text: string): void {
    const key = JSON.stringify(filter);
    if (key !== this.filterKey) {
      this.filterKey = key;
      this.listing?.unsubscribe();
      this.listing = this.farm.asset.watch({ filter }).subscribe({
        next: (all) => this.take({ all }),
        error: (problem) => this.take({ problem }),
      });
    }
    const inputs = [key, text, this.all];
    if (inputs.every((input, at) => input === this.searched[at])) return;
    this.searched = inputs;
    this.searching = this.search(filter, text)
      .catch((problem: unknown) => ({ found: [], problem }))
      .then((answer) => void (inputs === this.searched && this.take(answer)));
  }

  private async search(filter: Filter, text: string): Promise<{ found?: readonly Entity[]; problem: unknown }> {
    if (!text) return { found: undefined, problem: this.all ? undefined : this.problem };
    if (!looksLikeAddress(text))
      return { found: await this.farm.asset.search(text, { filter, limit: 500 }), problem: undefined };
    const { certain, note } = await this.shortcuts.byAddress(text, () => true);
    return { found: certain ? [certain] : [], problem: note };
  }
}
