import { json, JSON_API, Refusal, type Call, type Reply } from '../exchange.js';
import type { State } from '../state.js';
import { fieldOf, type RecordType } from '../types/catalog.js';
import { documentSchema, resourceSchema } from '../types/schema.js';
import { errorReply } from './document.js';
import { readCollection, readRecord, readRelated, readRelationship, readRoot, referenceField } from './read.js';
import { changeRelationship, create, remove, update, upload } from './write.js';

const OCTETS = 'application/octet-stream';

function schemaRoute({ catalog }: State, call: Call, type: RecordType, path: string): Reply | undefined {
  const hasDecimal = path === 'resource/schema' && Object.values(type.fields).some(({ kind }) => kind === 'decimal');
  if (hasDecimal || catalog.broken.has(type.type)) throw new Refusal(500, 'The schema could not be generated.');
  if (path === 'resource/schema') return json(200, resourceSchema(catalog, type, call.base));
  if (path === 'schema') return json(200, documentSchema([type], true, call.base, call.path));
  const name = /^resource\/relationships\/(\w+)\/related\/schema$/.exec(path)?.[1] ?? '';
  if (fieldOf(type, name)?.kind !== 'reference') return undefined;
  const { target = '', many = false } = referenceField(type, name);
  return json(200, documentSchema(catalog.matching(target), many, call.base, call.path));
}

/** Picks the handler for the method, and makes the checks that come before any handler. */
function dispatch(call: Call, handlers: Record<string, () => Reply>, bodyType = JSON_API): Reply {
  const { method, headers, caller } = call;
  const handler = handlers[method];
  if (!handler) throw new Refusal(405, `No route found for "${method} ${call.path}": Method Not Allowed`);
  const sentType = headers.get('content-type')?.split(';')[0]?.trim();
  if ((method === 'POST' || method === 'PATCH') && sentType !== bodyType) {
    throw new Refusal(415, `No route found that matches "Content-Type: ${sentType ?? ''}"`);
  }
  if (method !== 'GET' && caller.session && headers.get('x-csrf-token') !== caller.session.csrf) {
    throw new Refusal(403, `X-CSRF-Token request header is ${headers.has('x-csrf-token') ? 'invalid' : 'missing'}`);
  }
  if (!['api_json', null].includes(call.query.get('_format')))
    throw new Refusal(406, 'No route found for the specified format.');
  const stray = [...call.query.keys()].find(
    (name) => /^[a-z]+$/.test(name) && !['filter', 'sort', 'page', 'include', 'fields'].includes(name),
  );
  if (stray) throw new Refusal(400, `The following query parameters violate the JSON:API spec: '${stray}'.`);
  return handler();
}

function typeRoute(state: State, call: Call, type: RecordType, parts: string[]): Reply | undefined {
  if (parts.at(-1) === 'schema') return schemaRoute(state, call, type, parts.join('/'));
  const [id, name, related] = parts;
  if (id === undefined)
    return dispatch(call, { GET: () => readCollection(state, call, type), POST: () => create(state, call, type) });
  const row = () => {
    const found = state.store.find(type.entity, id);
    if (found && !call.loaded?.has(id)) call.loaded?.set(id, found.values.changed);
    if (found?.type === type.type) return found;
    throw new Refusal(
      404,
      `The "entity" parameter was not converted for the path "/api/${type.entity}/${type.bundle}/{entity}"`,
    );
  };
  if (name === undefined) {
    const handlers = {
      GET: () => readRecord(state, call, type, row()),
      PATCH: () => update(state, call, type, row()),
      DELETE: () => remove(state, call, type, row()),
      POST: () => upload(state, call, type, undefined, id),
    };
    return dispatch(call, handlers, call.method === 'POST' ? OCTETS : JSON_API);
  }
  if (related === undefined) {
    const handlers = {
      GET: () => readRelated(state, call, type, row(), name),
      POST: () => upload(state, call, type, row(), name),
    };
    return dispatch(call, handlers, OCTETS);
  }
  if (name !== 'relationships' || parts.length > 3) return undefined;
  const change = () => changeRelationship(state, call, type, row(), related);
  return dispatch(call, {
    GET: () => readRelationship(state, call, type, row(), related),
    POST: change,
    PATCH: change,
    DELETE: change,
  });
}

/** Everything below `/api`. Gives undefined where there is no route, which is an HTML page like any other 404. */
export function apiRoute(state: State, call: Call): Reply | undefined {
  const [, , entity, bundle, ...parts] = call.path.split('/');
  try {
    if (entity === undefined) return dispatch(call, { GET: () => readRoot(state, call) });
    const type = state.catalog.types.get(`${entity}--${bundle}`);
    return type && typeRoute(state, call, type, parts);
  } catch (error) {
    if (error instanceof Refusal) return errorReply(state, error);
    throw error;
  }
}
