import type { Catalog } from '../../model/catalog.js';
import type { Flat } from '../../model/entity.js';
import { isRespelt } from '../../model/merge.js';
import type { Row } from '../row.js';

/** The server's copy, with each number spelt as the row already has it, so that "12.50" is no edit of "12.5". */
export function asSpeltIn({ server, changes }: Row, catalog: Catalog, copy: Flat): Flat {
  let { fields } = copy;
  for (const field of new Set([...Object.keys(changes), ...Object.keys(server ?? {})])) {
    const { sent, value, base } = changes[field] ?? {};
    const known = [sent?.value, value, base, server?.[field]];
    const spelling = known.find((ours) => isRespelt(catalog, copy.type, field, [ours, fields[field]]));
    if (spelling !== undefined) fields = { ...fields, [field]: spelling };
  }
  return fields === copy.fields ? copy : { ...copy, fields };
}
