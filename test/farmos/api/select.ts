import { Refusal } from '../exchange.js';
import type { Row } from '../records/store.js';
import type { State } from '../state.js';
import { serialField, type RecordType } from '../types/catalog.js';
import { sortedForm } from './databases.js';
import { compileFilter } from './filter.js';
import { cellsOf, compare, fold, resolvePath } from './paths.js';
import { groupIn, type Parameter, type Parameters } from './query-string.js';

const REVISION = 'drupal_internal__revision_id';

function sortKeys(sort: Parameter | undefined) {
  if (sort === '') throw new Refusal(400, 'You need to provide a value for the sort parameter.');
  if (typeof sort === 'string')
    return sort.split(',').map((key) => ({ path: key.replace(/^-/, ''), sign: key.startsWith('-') ? -1 : 1 }));
  return Object.values(sort ?? {})
    .map(groupIn)
    .map(({ path, direction }) => ({ path: String(path), sign: direction === 'DESC' ? -1 : 1 }));
}

/** All the records that a query matches, in order. Access is checked later, page by page, as Drupal does. */
export function select({ store, options }: State, type: RecordType, { filter, sort }: Parameters): Row[] {
  const { database = 'sqlite' } = options;
  const key = JSON.stringify([type.type, filter, sort]);
  const known = store.results.get(key);
  if (known) return known;
  if (typeof filter === 'string') throw new Refusal(400, 'Incorrect value passed to the filter parameter.');
  const matches = compileFilter(store.catalog, type, filter ?? {}, database);
  // Without a sort, and among ties, SQLite answers by revision: an edit moves a record to the end.
  const asked = sortKeys(sort);
  const unique = asked.some(({ path }) => path === 'drupal_internal__id' || path === REVISION);
  const last = database === 'sqlite' && type.fields[REVISION] ? REVISION : serialField(type.entity);
  const keys = [...asked, ...(unique ? [] : [{ path: last, sign: 1 }])].map(({ path, sign }) => ({
    sign,
    path: resolvePath(store.catalog, type, path),
  }));
  const rows = store
    .all(type.type)
    .filter(matches)
    .map((row) => ({
      row,
      // A field with many items sorts by its least going up, and by its greatest going down. Empty comes first.
      cells: keys.map(({ path, sign }) =>
        cellsOf(row, path)
          .map(sortedForm(database))
          .reduce((a, b) => (a === null || (b !== null && compare(fold(b), fold(a)) * sign < 0) ? b : a)),
      ),
    }))
    .sort((a, b) => {
      for (let index = 0; index < keys.length; index++) {
        const order = compare(a.cells[index] ?? null, b.cells[index] ?? null);
        if (order) return order * (keys[index]?.sign ?? 1);
      }
      return 0;
    })
    .map(({ row }) => row);
  if (store.results.size > 100) store.results.clear();
  store.results.set(key, rows);
  return rows;
}
