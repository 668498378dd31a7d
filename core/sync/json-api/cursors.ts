import { group, type Clause } from '../../model/filter.js';
import { entityOf } from '../../model/type-name.js';
import { where } from '../../remote/filter-query.js';
import { STATE } from '../../store/state/keys.js';
import type { Cursor } from '../../store/state/values.js';
import type { Context } from './context.js';

export interface Pull extends Context {
  /** The time from which done logs are kept. */
  readonly since: number;
}

export const scopeOf = (type: string, since: number): Clause =>
  entityOf(type) !== 'log' || group('OR', [where('timestamp', '>=', since), where('status', '=', 'pending')]);

export const saveCursor = ({ inbox }: Context, type: string, cursor: Cursor) =>
  inbox.take({ cursors: { [type]: cursor } });

export const typesOf = ({ remote }: Context, ...entities: string[]): string[] =>
  remote.facts.info?.types.filter((type) => entities.includes(entityOf(type))) ?? [];

export async function cursorsOf({ store }: Context, types: readonly string[]): Promise<[string, Cursor | undefined][]> {
  const stored = (await store.db.state.bulkGet(types.map(STATE.cursor))) as (Cursor | undefined)[];
  return types.map((type, at) => [type, stored[at]]);
}
