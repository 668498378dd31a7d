// A record that is deleted here goes from the farm only if it is still as its user saw it.
import type { Catalog } from '../../model/catalog.js';
import { applyListEdit } from '../../model/merge-lists.js';
import { listOf, sameValue } from '../../model/same.js';
import { isBookkeeping } from '../../model/schema.js';
import { entityOf } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import type { Fault, Row } from '../row.js';

export const CHANGED_SINCE: Fault = {
  error: {
    code: 'refused',
    message: 'It was changed on the farm after you deleted it here. Try again to delete it anyway.',
  },
};

/** farmOS fills these in when they are left empty. */
const FILLED_IN = /^(name|owner|geometry)$/;

/** Whether the server's copy holds something that was neither in the device's last copy, nor sent from here. */
export function hasUnseenWork(catalog: Catalog, row: Row, copy: Fields): boolean {
  const { type, server, changes, files } = row;
  return Object.entries(copy).some(([field, now]) => {
    if (isBookkeeping(entityOf(type), field) || catalog.field(type, field).computed) return false;
    const { sent, value } = changes[field] ?? {};
    // A field that the device has not read, or has left to the server to fill, shows nothing.
    if (server ? !(field in server) : !sent && (FILLED_IN.test(field) || typeof now !== 'object')) return false;
    const known = [server?.[field], sent?.value, value];
    if (known.some((it) => sameValue(it, now))) return false;
    if (!Array.isArray(now)) return true;
    const unknown = known.reduce<unknown>((rest, list) => applyListEdit(list, [], rest), now);
    return listOf(unknown).length > files.filter((file) => file.field === field && file.known).length;
  });
}
