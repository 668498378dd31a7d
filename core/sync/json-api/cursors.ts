import { group, type Clause } from '../../model/filter.js';
import { entityOf } from '../../model/type-name.js';
import { where } from '../../remote/filter-query.js';
import { cursorKey, type Cursor } from '../cursor.js';
import type { Round } from '../round.js';

export interface Pull extends Round {
  /** The time from which done logs are kept. */
  readonly since: number;
}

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
