import { mayDelete, mayWrite } from '../auth/access.js';
import { Refusal, type Call, type Reply } from '../exchange.js';
import { attachFile } from '../records/files.js';
import { describeWkt } from '../records/geometry.js';
import { present } from '../records/present.js';
import { createRecord, defaultsOf, deleteRecord, updateRecord } from '../records/save.js';
import { linksIn, targetsIn, type Row, type Values } from '../records/store.js';
import { validate } from '../records/validate.js';
import type { State } from '../state.js';
import type { RecordType } from '../types/catalog.js';
import { documentReply } from './document.js';
import { dataIn, parseLinks, readPayload } from './payload.js';
import { readRelationship, referenceField } from './read.js';
import { addressOf } from './resource.js';

const NO_CONTENT: Reply = { status: 204, headers: {} };

function requireWriter({ caller }: Call, { entity, bundle, config }: RecordType, verb: string, row?: Row): Row {
  const allowed = mayWrite(caller) && !config && !row?.hidden && entity !== 'user' && (row || entity !== 'file');
  if (allowed && caller.user) return caller.user;
  throw new Refusal(
    403,
    `The following permissions are required: 'administer ${entity}' OR '${verb} ${entity}' OR '${verb} ${bundle} ${entity}'.`,
  );
}

/** Takes the fields that cannot be written out of `values`, and gives what the answer shows for the computed ones. */
function sift(state: State, call: Call, type: RecordType, values: Values, stored: Values = {}): Values {
  const echo: Values = {};
  for (const [name, value] of Object.entries(values)) {
    const field = type.fields[name];
    // Drupal lets a locked field through only when it is sent back unchanged.
    if (field?.locked && (call.method === 'POST' || value !== stored[name])) {
      throw new Refusal(
        403,
        `The current user is not allowed to ${call.method} the selected field (${name}).`,
        `/data/attributes/${name}`,
      );
    }
    if (field?.computed) echo[name] = present(field, value, state.basePath);
    if (field?.computed || field?.locked) delete values[name];
  }
  return echo;
}

function requireValid({ store }: State, type: RecordType, values: Values, row?: Row) {
  const problems = validate(
    { store, type, row, values: { ...row?.values, ...values } },
    Object.keys(row ? values : type.fields),
  );
  if (problems.length) throw new Refusal(422, problems);
}

export function create(state: State, call: Call, type: RecordType): Reply {
  const author = requireWriter(call, type, 'create');
  const { id = crypto.randomUUID(), values: sent } = readPayload(state, call, type);
  const echo = sift(state, call, type, sent);
  const values = { ...defaultsOf(state.store, type, author), ...sent };
  requireValid(state, type, values);
  if (state.store.find(type.entity, id)) throw new Refusal(409, 'Conflict: Entity already exists.');
  const row = createRecord(state.store, type, id, values, author);
  // The answer is made from the record in memory, which differs a little from what is read back later.
  if (type.fields.id_tag && !('id_tag' in sent)) echo.id_tag = [{ id: null, type: null, location: null }];
  if (type.entity === 'log' && !sent.geometry && values.geometry) {
    const blank = Object.keys(describeWkt('')).map((name) => [name, null]);
    echo.geometry = { ...Object.fromEntries(blank), value: values.geometry };
  }
  const reply = documentReply(state, call, { types: [type], data: row, status: 201, echo });
  return { ...reply, headers: { ...reply.headers, location: addressOf(call.base, row) } };
}

export function update(state: State, call: Call, type: RecordType, row: Row): Reply {
  const author = requireWriter(call, type, 'update', row);
  const { id, values } = readPayload(state, call, type);
  if (id !== row.id)
    throw new Refusal(400, `The selected entity (${row.id}) does not match the ID in the payload (${id ?? ''}).`);
  const echo = sift(state, call, type, values, row.values);
  requireValid(state, type, values, row);
  // All parts of a batch share one copy of a record, which is out of date once somebody else has saved it.
  if (call.loaded && call.loaded.get(row.id) !== row.values.changed)
    throw new Refusal(422, 'Entity is not valid: The content has been modified by another user.', '/data');
  updateRecord(state.store, row, values, author);
  call.loaded?.delete(row.id);
  return documentReply(state, call, { types: [type], data: row, echo });
}

export function remove(state: State, call: Call, type: RecordType, row: Row): Reply {
  requireWriter(call, type, 'delete', row);
  if (!mayDelete(state, call.caller, row)) throw new Refusal(403, '');
  if (row.referrers?.size && ['asset', 'taxonomy_term'].includes(row.entity)) {
    throw new Refusal(
      403,
      'Can not delete the @entity_type_label %entity_label as it is being referenced by another entity.',
    );
  }
  deleteRecord(state.store, row);
  return NO_CONTENT;
}

/** POST adds to a relationship, PATCH replaces it and DELETE takes from it. */
export function changeRelationship(state: State, call: Call, type: RecordType, row: Row, name: string): Reply {
  const field = referenceField(type, name);
  const author = requireWriter(call, type, 'update', row);
  if (!field.many && call.method !== 'PATCH')
    throw new Refusal(409, `You can only ${call.method} to to-many relationships.`);
  const sent = parseLinks(state, field, dataIn(call)) ?? [];
  const stored = linksIn(row.values, name);
  const without = (links: typeof sent, others: typeof sent) =>
    links.filter((link) => !others.some((other) => other.row === link.row));
  const links = { POST: [...stored, ...without(sent, stored)], DELETE: without(stored, sent) }[call.method] ?? sent;
  const values = { [name]: links.length ? links : undefined };
  requireValid(state, type, values, row);
  updateRecord(state.store, row, values, author);
  return call.method === 'POST' && links.length > sent.length
    ? readRelationship(state, call, type, row, name)
    : NO_CONTENT;
}

/** Without a record it is always refused: that needs a permission which no farm role has. */
export function upload(state: State, call: Call, type: RecordType, row: Row | undefined, name: string): Reply {
  if (!row) throw new Refusal(403, 'The current user is not permitted to upload a file for this field.');
  const author = requireWriter(call, type, 'update', row);
  const disposition = call.headers.get('content-disposition') ?? '';
  const [, star, given] = /\bfilename(\*?)="(.+)"/.exec(disposition) ?? [];
  if (!given || star) throw new Refusal(400, 'A file name in the format "filename=FILENAME" must be provided.');
  // Headers arrive as bytes, which PHP takes for UTF-8.
  const filename = new TextDecoder()
    .decode(Uint8Array.from(given, (letter) => letter.charCodeAt(0)))
    .replace(/.*\//, '');
  if (filename.includes('\uFFFD')) throw new Refusal(500, 'The file name is not UTF-8.');
  const file = attachFile(state.store, row, name, filename.replace(/^\.+/, ''), call.bytes, author);
  // On 3, checking a reference to assets renders a view, which Drupal only objects to once everything is saved.
  if (
    state.version === 3 &&
    row.entity !== 'taxonomy_term' &&
    ['asset', 'location', 'parent'].some((each) => row.values[each])
  ) {
    throw new Refusal(
      500,
      'The controller result claims to be providing relevant cache metadata, but leaked metadata was detected.',
    );
  }
  return documentReply(state, call, { types: [state.catalog.get(file.type)], data: targetsIn(row.values, name) });
}
