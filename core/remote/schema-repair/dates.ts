// A schema calls a custom date-and-time field a date, and the farm then refuses a date in it.
import { isObject, listOf } from '../../model/same.js';
import type { BundleSchema, FieldDescriptor } from '../../model/types.js';
import { detailsOf } from '../failure.js';
import { filterParams, queryString, where } from '../filter-query.js';
import { JSON_API } from '../http.js';
import type { Remote } from '../remote.js';
import { isDocument, pathOf, readDocument } from '../resource.js';

/** The field itself, or the start and end of a range. */
const datesIn = (field: FieldDescriptor) => (field.properties ?? [field]).filter(({ format }) => format === 'date');

/** Gives undefined where the farm does not tell. */
async function hasTimes(remote: Remote, type: string, field: FieldDescriptor): Promise<boolean | undefined> {
  const { name } = field;
  const part = field.properties && datesIn(field)[0]?.name;
  const filter = filterParams(where(part ? `${name}.${part}` : name, 'IS NOT NULL'));
  const query = queryString([...filter, [`fields[${type}]`, name], ['page[limit]', '1']]);
  const found = await remote.request({ url: `${pathOf(type)}?${query}` });
  const [item] = listOf(isDocument(found) ? readDocument(found).data[0]?.fields[name] : undefined);
  const value = part && isObject(item) ? item[part] : item;
  if (typeof value === 'string') return value.includes('T');

  // What is no date at all is refused before any record is made, and the refusal names the format that is wanted.
  const refusal = await remote.request({
    method: 'POST',
    url: pathOf(type),
    headers: { 'Content-Type': JSON_API },
    data: { data: { type, attributes: { [name]: part ? { [part]: 'which format?' } : 'which format?' } } },
  });
  const wanted = /accepted format: "Y-m-d(\\T)?/.exec(detailsOf(refusal).join());
  return wanted ? Boolean(wanted[1]) : undefined;
}

const timed = (field: FieldDescriptor): FieldDescriptor =>
  field.properties
    ? { ...field, properties: field.properties.map(timed) }
    : field.kind === 'date'
      ? { ...field, kind: 'datetime' }
      : field;

/** Such a field becomes a `datetime`. It keeps the format `date`, which says that the farm stores it as text. */
export async function withTimes(remote: Remote, schema: BundleSchema, older?: BundleSchema): Promise<BundleSchema> {
  const fields = { ...schema.fields };
  for (const field of Object.values(fields).filter((it) => datesIn(it).length)) {
    const before = older?.fields[field.name];
    const was = before && datesIn(before)[0]?.kind === 'datetime';
    if ((await hasTimes(remote, schema.type, field)) ?? was) fields[field.name] = timed(field);
  }
  return { ...schema, fields };
}
