// An empty relationship costs the server half a millisecond and 450 bytes of links in every record, and most logs have
// several. One tiny query for each shows which can be left out for a whole bundle.
import type { Catalog } from '../../model/catalog.js';
import { serialField } from '../../model/type-name.js';
import type { Fields } from '../../model/types.js';
import { allOf, where } from '../../remote/filter-query.js';
import { isDocument, readDocument } from '../../remote/resource.js';
import type { Reader } from './reader.js';
import { listPath } from './scan.js';

/** The relationships that are empty in every record of a bundle from the serial `oldest` on, with their empty values. */
export async function* unusedReferences(catalog: Catalog, type: string, oldest: number): Reader<Fields> {
  const serial = serialField(type);
  const empty = Object.entries(catalog.emptyFields(type)).filter(([name]) => catalog.field(type, name).relationship);
  const answers = await Promise.all(
    yield empty.map(([name]) => {
      // This path does not lead into the target, where the server would add its own conditions on access.
      const isSet = where(`${name}.meta.drupal_internal__target_id`, 'IS NOT NULL');
      return {
        path: listPath(type, allOf(where(serial, '>=', oldest), isSet), [serial], [['page[limit]', '1']]),
        weight: 2,
      };
    }),
  );
  // A refusal proves nothing, and nor does a page whose one record is hidden from this user.
  const showsNone = answers.map((answer) => {
    const page = isDocument(answer) && readDocument(answer);
    return page && !page.data.length && !page.links.next;
  });
  return Object.fromEntries(empty.filter((_, at) => showsNone[at]));
}
