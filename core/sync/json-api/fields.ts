// The cost of a page is in its fields, so each kind of read asks for no more than it needs.
import type { Catalog } from '../../model/catalog.js';
import { isBookkeeping } from '../../model/schema.js';
import { entityOf, REVISION, serialField } from '../../model/type-name.js';
import type { Params } from '../../remote/filter-query.js';
import type { Remote } from '../../remote/remote.js';

const LIST_FIELDS: Record<string, string> = {
  asset: 'name status archived nickname id_tag is_location is_fixed farm',
  log: 'name timestamp status asset is_movement is_group_assignment',
  quantity: 'inventory_asset',
  taxonomy_term: 'name description weight status parent changed',
  user: 'name display_name',
  file: 'filename filemime filesize uri',
};

/** What a picker or a list shows, and what tells whether a log moves an asset. */
export const listFields = (type: string): string[] => [
  serialField(type),
  REVISION,
  ...(LIST_FIELDS[entityOf(type)] ?? 'name').split(' '),
];

/** All that a form needs. Without a schema the choice is left to the server. */
export function detailFields(catalog: Catalog, type: string): string[] | undefined {
  const entity = entityOf(type);
  if (entity === 'file' || entity === 'user') return listFields(type);
  const fields = catalog.get(type)?.fields;
  const own = (name: string) => !isBookkeeping(entity, name) || /^(created|changed|data)$/.test(name);
  return fields && [...new Set([...listFields(type), ...Object.keys(fields).filter(own)])];
}

/** The relationships whose records are stored along with their holder. */
export function partFields({ catalog, facts }: Remote, type: string): string[] {
  // A farm with no type of quantity has the field, but refuses to include it.
  const hasQuantities = facts.info?.types.some((it) => entityOf(it) === 'quantity') ?? true;
  return Object.values(catalog.get(type)?.fields ?? {}).flatMap(({ name, targetEntity }) =>
    (targetEntity === 'quantity' && hasQuantities) || targetEntity === 'file' ? name : [],
  );
}

/** The query for all that a form needs of a record and its parts, but for the fields that are `known` already. */
export function detailParams(remote: Remote, type: string, known: readonly string[]): Params {
  const { catalog } = remote;
  const isWanted = (name: string) => name === REVISION || !known.includes(name);
  const include = partFields(remote, type).filter(isWanted);
  const parts = include.length ? [...catalog.list('quantity'), ...catalog.list('file')] : [];
  const lists: [string, string[] | undefined][] = [
    [`fields[${type}]`, detailFields(catalog, type)?.filter(isWanted)],
    ...parts.map((part): (typeof lists)[number] => [`fields[${part.type}]`, detailFields(catalog, part.type)]),
    ['include', include],
  ];
  return lists.flatMap(([name, list]): Params => (list?.length ? [[name, list.join()]] : []));
}
