import type { Filter } from '../../model/types.js';

export interface SearchOptions {
  readonly filter?: Filter;
  /** Default: 20. */
  readonly limit?: number;
}
