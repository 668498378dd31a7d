import type { LitElement } from 'lit';
import type { TableSource } from '../../../core/index.js';
import type { Snapshot } from '../../../core/tables/index.js';
import type { Choices } from '../../../core/imports/index.js';

/** Where a review stands. It is plain JSON, to be handed back as it is. */
export interface ReviewState {
  /** Which of the source's tables is shown. */
  readonly table: number;
  readonly choices?: Choices;
}

/** What the view reads of `<farm-table-import>`. */
export interface ImportHost extends LitElement {
  source?: TableSource | Snapshot;
  readonly sourceName: string;
  readonly sourceUrl: string;
  readonly type: string;
  readonly asset: string;
  readonly language: string;
  readonly timeZone: string;
  readonly resume?: object;
}
