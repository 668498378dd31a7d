/** How far one bundle has been pulled. Every value but `started` is the server's own. */
export interface Cursor {
  /** Every change up to this revision has been seen. */
  readonly revision?: number;
  /** For terms, whose revision does not move: every change before this time has been seen. */
  readonly changed?: number;
  /** For terms: the highest serial that has been seen. */
  readonly serial?: number;
  /** How many pages the last poll had, so that the next asks for them at once. */
  readonly pages?: number;
  /** For users: the whole of the last answer. */
  readonly seen?: string;
  /** The first listing is under way, newest first, and has come down to this serial. */
  readonly filling?: { readonly below?: number };
  /** The time of the oldest done log that was listed. */
  readonly since?: number;
  readonly started?: number;
}

export const cursorKey = (type: string) => `cursor:${type}`;

/** The farm's time at the last pull, under the name that releases have stored it by. */
export const LAST_PULL_TIME_KEY = 'clock';
