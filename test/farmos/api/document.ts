import { mayView } from '../auth/access.js';
import { json, JSON_API, Refusal, type Call, type Reply } from '../exchange.js';
import { valueOf } from '../records/present.js';
import type { Link, Row, Values } from '../records/store.js';
import type { State } from '../state.js';
import { fieldOf, type RecordType } from '../types/catalog.js';
import { addressOf, toResource } from './resource.js';

export const NOT_VISIBLE = 'The current user is not allowed to GET the selected resource.';

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
};

export function apiReply({ version }: State, status: number, body: Values): Reply {
  const spec = version === 3 ? '1.0' : '1.1';
  const jsonapi = { version: spec, meta: { links: { self: { href: `http://jsonapi.org/format/${spec}/` } } } };
  return json(status, { jsonapi, ...body }, JSON_API);
}

export function errorReply(state: State, { status, problems }: Refusal): Reply {
  const title = TITLES[status] ?? 'Error';
  const errors = problems.map(({ detail, pointer }) => ({
    title,
    status: String(status),
    detail,
    source: pointer && { pointer },
  }));
  return apiReply(state, status, { errors });
}

export function linkTo({ options }: State, call: Call, query = call.query) {
  const base = options.wrongLinks ? 'https://backend.invalid/internal' : call.base;
  return { href: `${base}${call.path}${query.size ? '?' : ''}${query}` };
}

export function relatedTo(state: State, row: Row, name: string): Row[] {
  const field = fieldOf(state.catalog.get(row.type), name);
  const links =
    field?.kind === 'reference' && !field.unreadable ? (valueOf(row, name, field) as Link[] | undefined) : [];
  return (links ?? []).map((link) => link.row).filter(({ deleted }) => !deleted);
}

function includePaths({ catalog }: State, call: Call, start: RecordType[]) {
  const paths = (call.query.get('include') || undefined)?.split(',').map((path) => path.trim().split('.')) ?? [];
  for (const path of paths) {
    let types = start;
    for (const name of path) {
      types = [...new Set(types.flatMap((type) => catalog.matching(fieldOf(type, name)?.target ?? '')))];
      if (!types.length) throw new Refusal(400, `\`${name}\` is not a valid relationship field name.`);
    }
  }
  return paths;
}

interface Content {
  types: RecordType[];
  /** A list makes a collection. */
  data: Row[] | Row | undefined;
  status?: number;
  links?: Values;
  echo?: Values;
}

/** A document with its includes. What the caller may not see is left out, and named under `meta.omitted`. */
export function documentReply(state: State, call: Call, { types, data, status = 200, links, echo }: Content): Reply {
  const omitted = new Set<Row>();
  const visible = (rows: Row[]) => rows.filter((row) => mayView(state, call.caller, row) || !omitted.add(row));
  const primary = visible([data ?? []].flat());
  const included = new Set<Row>();
  // The paths are checked record by record, so an empty list takes any.
  for (const path of [data].flat().length ? includePaths(state, call, types) : []) {
    let rows = primary;
    for (const name of path) {
      rows = visible([...new Set(rows.flatMap((row) => relatedTo(state, row, name)))]);
      for (const row of rows) if (!primary.includes(row)) included.add(row);
    }
  }
  const resources = primary.map((row) => toResource(state, call, row, echo));
  const items = [...omitted].map((row, index) => [
    `item--${index}`,
    { href: addressOf(call.base, row), meta: { rel: 'item', detail: NOT_VISIBLE } },
  ]);
  const detail = 'Some resources have been omitted because of insufficient authorization.';
  return apiReply(state, status, {
    data: Array.isArray(data) ? resources : (resources[0] ?? null),
    included: included.size ? [...included].map((row) => toResource(state, call, row)) : undefined,
    meta: omitted.size ? { omitted: { detail, links: Object.fromEntries(items) } } : undefined,
    links: { ...links, self: linkTo(state, call) },
  });
}
