import type { Entity } from '../../../core/index.js';

/** One line of a picker's list: a record, or something to do. */
export interface Choice {
  readonly label: string;
  /** What tells it from others of the same name. */
  readonly detail?: string;
  /** The heading that it stands under. */
  readonly group?: string;
  readonly icon?: string;
  readonly record?: Entity;
  /** Several records, to choose at once. */
  readonly records?: readonly Entity[];
  /** Gives the record to choose. If it gives none, the list stays open. */
  readonly action?: () => Promise<Entity | void>;
}

export interface Offer {
  readonly choices: readonly Choice[];
  /** Why there is nothing, or that there is more. */
  readonly note?: string;
  /** More match than are listed. */
  readonly isCut?: boolean;
  /** The text names this record and no other, so it is chosen without asking. */
  readonly certain?: Entity;
  /** The index of the choice that Enter takes, or -1 where the user must choose. Default: the first. */
  readonly best?: number;
}

/** How many records a list shows. The rest are found by typing. */
export const SHOWN = 30;

const fold = (text: string) => text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();

export const sameName = (a: string, b: string): boolean => fold(a) === fold(b);

/** Waits for something that would improve a list, but no longer than a user would notice. */
export const briefly = (wanted: Promise<unknown> | undefined): Promise<unknown> =>
  Promise.race([wanted, new Promise((resolve) => setTimeout(resolve, 300))]);
