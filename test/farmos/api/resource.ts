import { mayViewField } from '../auth/access.js';
import type { Call } from '../exchange.js';
import { cachedValue } from '../records/asset-cache.js';
import { present, valueOf } from '../records/present.js';
import type { Row, Values } from '../records/store.js';
import type { State } from '../state.js';
import type { Field } from '../types/field.js';

export const addressOf = (base: string, { entity, bundle, id }: Row) => `${base}/api/${entity}/${bundle}/${id}`;

export function linkageOf({ basePath }: State, row: Row, name: string, field: Field, isRead = false) {
  if (row.entity === 'taxonomy_term' && name === 'parent' && !row.values.parent)
    return [{ type: row.type, id: 'virtual', meta: {} }];
  if (name === 'role_change') return [{ type: 'user_role--user_role', id: 'missing', meta: {} }];
  const linkage = () => present(field, valueOf(row, name, field), basePath);
  // JSON:API's cached answer for a log outlives the deletion of one of its quantities.
  return isRead && row.entity === 'log' && name === 'quantity'
    ? ((row.cache ??= {}).quantity ??= linkage())
    : linkage();
}

/** A record as a JSON:API resource. `echo` overrides what the fields show, in the answer to a write. */
export function toResource(state: State, call: Call, row: Row, echo: Values = {}) {
  const only = call.query.get(`fields[${row.type}]`)?.split(',');
  const self = addressOf(call.base, row);
  const revision = row.values.drupal_internal__revision_id as number | undefined;
  const version = revision ? `?resourceVersion=id%3A${revision}` : '';
  let attributes: Values | undefined;
  let relationships: Values | undefined;
  const { fields } = state.catalog.get(row.type);
  for (const name in fields) {
    const field = fields[name];
    if (!field || field.unreadable || (only && !only.includes(name)) || !mayViewField(call.caller, row, name)) continue;
    if (name === 'third_party_settings' && !row.values[name]) continue;
    if (field.computed && row.entity === 'asset' && call.method === 'GET')
      echo = { ...echo, [name]: present(field, cachedValue(row, name), state.basePath) };
    if (field.kind === 'reference') {
      const links = {
        related: { href: `${self}/${name}${version}` },
        self: { href: `${self}/relationships/${name}${version}` },
      };
      (relationships ??= {})[name] = {
        data: name in echo ? echo[name] : linkageOf(state, row, name, field, call.method === 'GET'),
        links,
      };
    } else {
      (attributes ??= {})[name] = name in echo ? echo[name] : present(field, valueOf(row, name, field), state.basePath);
    }
  }
  return { type: row.type, id: row.id, links: { self: { href: self + version } }, attributes, relationships };
}
