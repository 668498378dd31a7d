// The other records that a form's reference fields can point at: organizations, plans, data streams, an add-on's own.
import type { Flat } from '../../model/entity.js';
import { entityOf, REVISION, serialField } from '../../model/type-name.js';
import { PAGE_SIZE, type Params } from '../../remote/filter-query.js';
import { readDocument } from '../../remote/resource.js';
import type { Cursor } from '../../store/state/values.js';
import { saveCursor, typesOf, type Pull } from './cursors.js';
import type { Reader } from './reader.js';
import { listPath } from './scan.js';

const PULLED_ELSEWHERE = /^(asset|log|quantity|taxonomy_term|user|file)--/;
/** A list of more pages than this is read at most once an hour. */
const FEW_PAGES = 4;
const HOUR_MS = 3_600_000;

export function targetTypes(pull: Pull): string[] {
  const fields = ['log', 'asset', 'quantity']
    .flatMap((entity) => pull.store.catalog.list(entity))
    .flatMap((schema) => Object.values(schema.fields));
  const targets = fields.flatMap(({ bookkeeping, targets = [] }) => (bookkeeping ? [] : targets));
  return [...new Set([...typesOf(pull, 'organization', 'plan'), ...targets])].filter(
    (type) => !PULLED_ELSEWHERE.test(type) && typesOf(pull, entityOf(type)).includes(type),
  );
}

/** Pickers show and search the `name`. */
function named(record: Flat): Flat {
  const { name, title, label } = record.fields;
  return { ...record, fields: { ...record.fields, name: name ?? title ?? label } };
}

/**
 * Not every kind has revisions or a time of change to ask by, so all are listed each time, with few fields.
 * Deletions are found as those of old logs are.
 */
export async function* pollTargets(pull: Pull, type: string, cursor: Cursor = {}): Reader {
  const { pages: known = 1, started = 0 } = cursor;
  if (known > FEW_PAGES && Math.abs(Date.now() - started) < HOUR_MS) return;
  const serial = serialField(type);
  const order: Params = pull.store.catalog.get(type)?.fields[serial] ? [['sort', serial]] : [];
  const fields = [serial, REVISION, 'name', 'title', 'label', 'status', 'archived'];
  let pages = 0;
  for (let more = true, ask = known; more; ask = FEW_PAGES) {
    const asked = yield Array.from({ length: ask }, (_, at) => ({
      path: listPath(type, true, fields, [...order, ['page[offset]', String((pages + at) * PAGE_SIZE)]]),
      weight: 1,
    }));
    for (const answer of await Promise.all(asked)) {
      if (!more) break;
      // An add-on may keep its records from this user's role.
      if (answer.status === 403) return;
      const { data, links } = readDocument(answer);
      if (data.length) await pull.inbox.take({ copies: data.map(named), extent: 'list' });
      more = Boolean(links.next);
      pages++;
    }
  }
  if (pages !== known || pages > FEW_PAGES) await saveCursor(pull, type, { pages, started: Date.now() });
}
