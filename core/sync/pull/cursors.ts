import { group, type Clause } from '../../model/filter.js';
import { entityOf } from '../../model/type-name.js';
import { where } from '../../remote/filter-query.js';
import type { Round } from '../round.js';

/** How far one bundle has been pulled. Every value but `started` is the server's own. */
export interface Cursor {
  /** Every change up to this revision has been seen. */
  readonly revision?: number;
  /** For terms, whose revision does not move: every change before this time has been seen. */
  readonly changed?: number;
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

export interface Pull extends Round {
  /** The time from which done logs are kept. */
  readonly since: number;
}

export const cursorKey = (type: string) => `cursor:${type}`;

export const scopeOf = (type: string, since: number): Clause =>
  entityOf(type) !== 'log' || group('OR', [where('timestamp', '>=', since), where('status', '=', 'pending')]);

export const saveCursor = ({ store }: Round, type: string, cursor: Cursor) =>
  store.db.state.put(cursor, cursorKey(type));

export const typesOf = ({ remote }: Round, ...entities: string[]): string[] =>
  remote.facts.info?.types.filter((type) => entities.includes(entityOf(type))) ?? [];

export async function cursorsOf({ store }: Round, types: readonly string[]): Promise<[string, Cursor | undefined][]> {
  const stored = (await store.db.state.bulkGet(types.map(cursorKey))) as (Cursor | undefined)[];
  return types.map((type, at) => [type, stored[at]]);
}
