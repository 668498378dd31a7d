import { isObject } from '../exchange.js';
import { attachFile } from '../records/files.js';
import { parseAttribute } from '../records/parse.js';
import { present, valueOf } from '../records/present.js';
import { createRecord, defaultsOf, deleteRecord, linkTo, updateRecord } from '../records/save.js';
import type { Row, Values } from '../records/store.js';
import type { State } from '../state.js';
import { fieldOf, type RecordType } from '../types/catalog.js';
import type { Field } from '../types/field.js';

/** A record with its attributes and relationships side by side, each as farmOS answers it. */
export interface Flat {
  id: string;
  type: string;
  [field: string]: any;
}

/** Forms that are handy in a test, though the API would refuse them. */
function loosen({ kind }: Field, value: unknown): unknown {
  if (kind === 'fraction' && value != null && !isObject(value)) return { decimal: String(value) };
  if (kind === 'formatted' && typeof value === 'string') return { value, format: 'default' };
  const isDate = value instanceof Date || (typeof value === 'string' && /^\d{4}-/.test(value));
  return kind === 'time' && isDate ? Math.floor(new Date(value).getTime() / 1000) : value;
}

function toValues({ store, version }: State, type: RecordType, { id, type: named, ...fields }: Values): Values {
  const values: Values = {};
  for (const [name, value] of Object.entries(fields)) {
    const field = fieldOf(type, name);
    if (!field) throw new Error(`${type.type} has no field "${name}" on farmOS ${version}.`);
    if (field.computed) throw new Error(`"${name}" of ${type.type} is computed from logs and cannot be set.`);
    if (field.kind === 'reference') {
      const links = [value ?? []]
        .flat()
        .map((item) => linkTo(store.findAnywhere(String(isObject(item) ? item.id : item)), field.upload));
      values[name] = links.length ? links : undefined;
    } else {
      values[name] = parseAttribute(field, loosen(field, value), version);
    }
  }
  return values;
}

export function insert(state: State, typeName: string, fields: Values): Row {
  const { store, accounts } = state;
  const type = state.catalog.get(typeName);
  const id = typeof fields.id === 'string' ? fields.id : crypto.randomUUID();
  if (store.find(type.entity, id)) throw new Error(`The stand-in holds a ${type.entity} with the id ${id} already.`);
  const values = Object.assign(defaultsOf(store, type, accounts.users.manager), toValues(state, type, fields));
  return createRecord(store, type, id, values, accounts.users.manager);
}

/** What the manager does in farmOS itself. As in Drupal's own code, nothing is validated and no access is checked. */
export function recordControls(state: State) {
  const { store, catalog } = state;
  const author = state.accounts.users.manager;
  const flat = (row: Row): Flat => {
    const fields = Object.entries(catalog.get(row.type).fields).filter(([, field]) => !field.unreadable);
    const entries = fields.map(([name, field]) => [name, present(field, valueOf(row, name, field), state.basePath)]);
    return { id: row.id, type: row.type, ...Object.fromEntries(entries) };
  };
  return {
    /** A reference may be an id or anything with an `id`; a quantity's value may be a number; a time may be a Date. */
    create: (type: string, fields: Values = {}) => flat(insert(state, type, fields)),
    update(id: string, fields: Values) {
      const row = store.findAnywhere(id);
      updateRecord(store, row, toValues(state, catalog.get(row.type), fields), author);
      return flat(row);
    },
    remove: (id: string) => deleteRecord(store, store.findAnywhere(id)),
    /** A hidden record answers 403 and is left out of lists, whose pages then run short. */
    hide(id: string, hidden = true) {
      store.findAnywhere(id).hidden = hidden;
    },
    /** Gives the new file. */
    attach(id: string, field: string, name: string, bytes: Uint8Array | string) {
      const content = typeof bytes === 'string' ? new TextEncoder().encode(bytes) : bytes;
      return flat(attachFile(store, store.findAnywhere(id), field, name, content, author));
    },
    /** The records of a type (`log--harvest`) or an entity (`log`), oldest first. */
    records(typeOrEntity: string) {
      if (!catalog.matching(typeOrEntity).length) throw new Error(`The stand-in has no record type "${typeOrEntity}".`);
      return store.all(typeOrEntity).map(flat);
    },
    fileBytes(id: string) {
      const { bytes, type } = store.findAnywhere(id);
      if (!bytes) throw new Error(`${id} is a ${type}, not a file.`);
      return bytes;
    },
  };
}
