// Tells a damaged farm.json from one that only holds odd records. Whatever a farm with no server can save must pass.
import type { Catalog } from '../../model/catalog.js';
import { toEntity } from '../../model/entity.js';
import { ValidationError } from '../../model/errors.js';
import { isEmpty, isObject, isRef, refsIn } from '../../model/same.js';
import { entityOf, FILE_TYPE, TERM } from '../../model/type-name.js';
import { isUuid } from '../../model/uuid.js';
import { validateEntity } from '../../model/validate.js';
import type { CopyMark } from '../../store/state/values.js';
import { isRecord, type KeptRecord } from '../contents.js';
import type { BackedUpFile, Manifest } from './format.js';

export const damaged = (what: string) => new ValidationError(`This backup is damaged: ${what}. Nothing was restored.`);

const isTurn = (value: unknown) => Number.isSafeInteger(value) && Number(value) > 0 && Number(value) < 1e14;

/** A program may save what it has read from a server. That keeps the server's number, if any, and is not checked. */
const isFromServer = ({ order }: KeptRecord) => order === null || (isTurn(order) && order < 1e11);

function faultIn(catalog: Catalog, record: KeptRecord, types: ReadonlyMap<string, string>): string | undefined {
  const { order, fields, edited = {} } = record;
  if (!isObject(fields) || !isObject(edited) || !Object.values(edited).every(isTurn) || !isRecord(record))
    return 'is not a record';
  if (isFromServer(record)) return undefined;
  if (!isTurn(order)) return 'is not a record';
  // Terms have no such field, but every record here has this time.
  const { created, ...rest } = fields;
  const issue = validateEntity(catalog, toEntity(catalog, { ...record, fields: rest }, { isNew: true })).find(
    ({ field }) => field === 'type' || !isEmpty(fields[field]),
  );
  if (issue) return `cannot be used (${issue.field}: ${issue.message})`;
  // Any other reference to nothing is dropped. But an amount would be misread without its unit.
  const lacking = Object.values(fields)
    .flatMap(refsIn)
    .find((ref) => entityOf(ref.type) === TERM && !types.has(ref.id));
  return lacking && `refers to a ${lacking.type} that is not in it`;
}

/** Release 0.2.0 kept a reference with whichever bundle a program gave it. */
function withTrueTypes(record: KeptRecord, types: ReadonlyMap<string, string>): KeptRecord {
  const correct = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(correct) : isRef(item) ? { ...item, type: types.get(item.id) ?? item.type } : item;
  const fields = Object.entries(record.fields).map(([name, value]) => [name, correct(value)]);
  return { ...record, order: record.order ?? 1, fields: Object.fromEntries(fields) };
}

const isFile = (file: BackedUpFile) =>
  isUuid(file?.id) && [file.name, file.type, file.path].every((text) => typeof text === 'string');

const isMark = (mark: CopyMark) =>
  isRef(mark) &&
  [mark.host, mark.by].every((text) => typeof text === 'string') &&
  isTurn(mark.at) &&
  [mark.fields, mark.edited ?? {}, mark.files ?? {}, mark.earlier ?? {}].every(isObject) &&
  Object.values(mark.earlier ?? {}).every(Array.isArray);

export function checkManifest(catalog: Catalog, { records, files, copies = [], deleted = [] }: Manifest) {
  if (!records.every((record) => isRef(record) && record.id) || !files.every(isFile))
    throw damaged('a record or a file lacks its id, type or name');
  const isListOf = <T>(list: readonly T[], isItem: (item: T) => boolean) => Array.isArray(list) && list.every(isItem);
  if (!isListOf(copies, isMark) || !isListOf(deleted, (id) => typeof id === 'string'))
    throw damaged('its notes of what was copied cannot be read');
  const types = new Map([
    ...records.map(({ id, type }) => [id, type] as const),
    ...files.map(({ id }) => [id, FILE_TYPE] as const),
  ]);
  if (types.size < records.length + files.length) throw damaged('two of its records have one id');
  for (const record of records) {
    const fault = faultIn(catalog, record, types);
    if (fault) throw damaged(`“${String(record.fields?.name ?? record.id)}” ${fault}`);
  }
  return { records: records.map((record) => withTrueTypes(record, types)), copies, deleted };
}
