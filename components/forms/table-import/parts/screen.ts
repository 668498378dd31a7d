import type { Farm } from '../../../../core/index.js';
import type { CellPosition, ReadQuantity } from '../../../../core/tables/index.js';
import type { Choices, Outcome, Review } from '../../../../core/imports/index.js';

/** What a dialog is open for. */
export type Opened =
  | { readonly column: number }
  | { readonly series: string }
  | { readonly cell: ReadQuantity }
  | { readonly subject: string };

/** What each part of the review is rendered from. `choices` are the latest, which the outcome may not show yet. */
export interface Screen extends Omit<Outcome, 'choices'> {
  readonly farm: Farm;
  readonly review: Review;
  readonly choices: Choices;
  /** Takes a function, since another choice may have been made since this was rendered. */
  change(change: (choices: Choices) => Choices): void;
  set(choices: Choices): void;
  open(what?: Opened): void;
  /** Brings a cell into sight, with the focus. */
  show(position: CellPosition): void;
  /** How many items of a long list are shown, and the means to show more. */
  shownOf(list: string, first: number): number;
  showMore(list: string): void;
}
