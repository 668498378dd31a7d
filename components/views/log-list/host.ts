import type { LitElement } from 'lit';
import type { Filter } from '../../../core/index.js';

/** What the element's view needs of it. */
export interface LogListHost extends LitElement {
  readonly type: string;
  readonly asset: string;
  readonly filter?: Filter;
  readonly hideFilters: boolean;
  status: string;
  search: string;
  from: string;
  to: string;
}
