import { isObject, parseJson, Refusal, type Call } from '../exchange.js';
import { parseAttribute } from '../records/parse.js';
import { linkTo } from '../records/save.js';
import type { Link, Values } from '../records/store.js';
import type { State } from '../state.js';
import { fieldOf, type RecordType } from '../types/catalog.js';
import type { Field } from '../types/field.js';

export function dataIn(call: Call): unknown {
  if (!call.text) throw new Refusal(400, 'Empty request body.');
  const document = parseJson(call.text);
  if (document === undefined) throw new Refusal(400, 'Syntax error');
  return isObject(document) ? document.data : undefined;
}

export function parseLinks({ catalog, store }: State, field: Field | undefined, data: unknown): Link[] | undefined {
  const links = [data ?? []].flat().flatMap((item: unknown) => {
    const { type, id, meta } = isObject(item) ? item : ({} as Values);
    if (!id) throw new Refusal(400, 'No ID specified for related resource');
    if (!type) throw new Refusal(400, 'No type specified for related resource');
    const entity = catalog.types.get(String(type))?.entity;
    if (!entity) throw new Refusal(400, `Invalid type specified for related resource: '${String(type)}'`);
    if (id === 'virtual') return [];
    // The bundle in `type` is not checked: the id alone finds the record.
    const row = store.find(entity, String(id));
    if (!row)
      throw new Refusal(
        404,
        `The resource identified by \`${String(type)}:${String(id)}\` (given as a relationship item) could not be found.`,
      );
    return linkTo(row, field?.upload, isObject(meta) ? meta : {});
  });
  return links.length ? links : undefined;
}

/** Reads the resource in a POST or PATCH. An emptied field is in `values` as undefined. */
export function readPayload(state: State, call: Call, type: RecordType): { id?: string; values: Values } {
  const data = dataIn(call);
  if (!isObject(data) || !data.type) throw new Refusal(400, 'Resource object must include a "type".');
  const id = data.id == null ? undefined : String(data.id);
  if (id !== undefined && !/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id)) {
    throw new Refusal(422, 'IDs should be properly generated and formatted UUIDs as described in RFC 4122.');
  }
  const attributes = Object.entries(data.attributes ?? {});
  const misplaced = attributes.filter(([name]) => fieldOf(type, name)?.kind === 'reference').map(([name]) => name);
  if (misplaced.length)
    throw new Refusal(
      422,
      `The following relationship fields were provided as attributes: [ ${misplaced.join(', ')} ]`,
    );

  const values: Values = {};
  const take = (what: string, name: string, parse: (field: Field) => unknown) => {
    const field = fieldOf(type, name);
    if (field) values[name] = parse(field);
    else if (state.version === 4)
      throw new Refusal(422, `The ${what} ${name} does not exist on the ${type.type} resource type.`);
  };
  for (const [name, sent] of Object.entries(data.relationships ?? {})) {
    const links = parseLinks(state, fieldOf(type, name), isObject(sent) ? sent.data : undefined);
    take('relationship', name, () => links);
  }
  for (const [name, sent] of attributes) take('attribute', name, (field) => parseAttribute(field, sent, state.version));
  return { id, values };
}
