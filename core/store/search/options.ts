import type { Filter } from '../../model/types.js';

export interface SearchOptions {
  readonly filter?: Filter;
  /** Default: 20. */
  readonly limit?: number;
  /**
   * Assets may come with only what a list of suggestions shows, which is in memory: `name`, `id_tag`, `archived`,
   * `is_location`, `location` and `parent`. Those that do have `meta.placeNames`.
   */
  readonly brief?: boolean;
}
