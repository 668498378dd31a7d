import { mayView, mayViewHistory } from '../auth/access.js';
import { Refusal, type Call, type Reply } from '../exchange.js';
import type { Row } from '../records/store.js';
import type { State } from '../state.js';
import { fieldOf, type RecordType } from '../types/catalog.js';
import { apiReply, documentReply, linkTo, NOT_VISIBLE, relatedTo } from './document.js';
import { groupIn, nest } from './query-string.js';
import { addressOf, linkageOf } from './resource.js';
import { select } from './select.js';

const PAGE_SIZE = 50;

export function readRoot(state: State, call: Call): Reply {
  const { user } = call.caller;
  const links = [...state.catalog.types.values()]
    .sort((a, b) => (a.type < b.type ? -1 : 1))
    .map(({ type, entity, bundle }) => [type, { href: `${call.base}/api/${entity}/${bundle}` }]);
  const version = state.catalog.release;
  return apiReply(state, 200, {
    data: [],
    meta: {
      links: user && { me: { meta: { id: user.id }, href: addressOf(call.base, user) } },
      farm: { name: 'Sample Farm', url: call.base, version, system_of_measurement: 'metric' },
    },
    links: { ...Object.fromEntries(links), self: { href: `${call.base}/api` } },
  });
}

export function readCollection(state: State, call: Call, type: RecordType): Reply {
  const parameters = nest(call.query);
  if (typeof parameters.page === 'string') throw new Refusal(400, 'The page parameter needs to be an array.');
  const page = groupIn(parameters.page);
  const offset = Math.max(0, Number(page.offset) || 0);
  const limit = Math.min(PAGE_SIZE, Number(page.limit ?? PAGE_SIZE));
  if (!(limit > 0)) throw new Refusal(400, 'The page size needs to be a positive integer.');
  let rows = select(state, type, parameters);
  // 4 checks the role in the query, so it does not even hint at what is there.
  if (state.version === 4 && !call.caller.rank && ['asset', 'log', 'quantity'].includes(type.entity)) rows = [];
  const from = (start: number) => {
    const query = new URLSearchParams(call.query);
    query.set('page[offset]', String(start));
    query.set('page[limit]', String(limit));
    return linkTo(state, call, query);
  };
  const links = {
    ...(offset > 0 && { first: from(0), prev: from(Math.max(0, offset - limit)) }),
    ...(rows.length > offset + limit && { next: from(offset + limit) }),
  };
  return documentReply(state, call, { types: [type], data: rows.slice(offset, offset + limit), links });
}

function requireVisible(state: State, call: Call, row: Row) {
  if (!mayView(state, call.caller, row)) throw new Refusal(403, NOT_VISIBLE, '/data');
}

export function readRecord(state: State, call: Call, type: RecordType, row: Row): Reply {
  requireVisible(state, call, row);
  const revision = Number(/^id:(\d+)$/.exec(call.query.get('resourceVersion') ?? '')?.[1]);
  if (!revision || revision === row.values.drupal_internal__revision_id)
    return documentReply(state, call, { types: [type], data: row });
  const values = row.history?.find((each) => each.drupal_internal__revision_id === revision);
  if (!values) throw new Refusal(404, `The requested version, identified by \`id:${revision}\`, could not be found.`);
  if (!mayViewHistory(call.caller, row)) throw new Refusal(403, NOT_VISIBLE, '/data');
  return documentReply(state, call, { types: [type], data: { ...row, values } });
}

export function referenceField(type: RecordType, name: string) {
  const field = fieldOf(type, name);
  if (field?.kind !== 'reference') throw new Refusal(404, `${type.type} has no relationship "${name}".`);
  return field;
}

export function readRelated(state: State, call: Call, type: RecordType, row: Row, name: string): Reply {
  const { many, target = '' } = referenceField(type, name);
  requireVisible(state, call, row);
  const rows = relatedTo(state, row, name);
  return documentReply(state, call, { types: state.catalog.matching(target), data: many ? rows : rows[0] });
}

export function readRelationship(state: State, call: Call, type: RecordType, row: Row, name: string): Reply {
  const field = referenceField(type, name);
  requireVisible(state, call, row);
  return apiReply(state, 200, { data: linkageOf(state, row, name, field), links: { self: linkTo(state, call) } });
}
