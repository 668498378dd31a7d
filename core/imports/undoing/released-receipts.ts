// A receipt of version 0.2.0 lists an import's records, and does not say what it wrote in them. So they are judged by
// what their marks say, and by the signs that an edit leaves. A record that this cannot clear is spared.
import type { Flat } from '../../model/entity.js';
import { htmlToText } from '../../model/html.js';
import { isEmpty, isObject, refsIn, sameValue } from '../../model/same.js';
import { entityOf } from '../../model/type-name.js';
import type { Ledger } from '../../store/ledger.js';
import { hasKeys, valueOf, type Row } from '../../store/row.js';
import { fold, idFor, shortHash } from '../../model/hash.js';
import { holdsSaid, markOf } from '../plan/mark.js';
import { contentOf } from '../saving/content.js';
import { receiptKey, type Receipt, type Restore } from '../saving/receipts.js';

const LOG_FIELDS = /^(name|notes|timestamp|status|asset|quantity|data)$/;

const linesOf = (notes: unknown) =>
  htmlToText(isObject(notes) ? String(notes.value) : '')
    .split('\n')
    .filter(Boolean);

/** Notes end with the source's name, and then its address if it has one. */
function endsWithSource(notes: unknown, { source }: Receipt): boolean {
  const [last = '', before = ''] = linesOf(notes).reverse();
  return last.endsWith(source.trim()) || (/^\S+$/.test(last) && URL.canParse(last) && before.endsWith(source.trim()));
}

/** Whether a quantity holds what its log's mark says of it. */
async function holdsMarkedValue(ledger: Ledger, quantity: Flat, log: Flat): Promise<boolean> {
  const values = Object.entries(markOf(log.fields)?.values ?? {});
  const said = values.find(([key]) => idFor(log.id, key) === quantity.id)?.[1];
  const [unit] = await ledger.getAll(refsIn(quantity.fields.units).map(({ id }) => id));
  return said !== undefined && holdsSaid(quantity.fields, said, () => unit && String(valueOf(unit, 'name')));
}

/** `records` are the views of `rows`: a log and its quantities, an asset, or a quantity that a correction added. */
export async function looksAsMade(
  ledger: Ledger,
  { receipt, userId, rows, records }: { receipt: Receipt; userId: string; rows: Row[]; records: Flat[] },
): Promise<boolean> {
  const [record, ...quantities] = records as [Flat, ...Flat[]];
  const { type, fields } = record;
  const isEdited =
    rows.some((row) => row.files.length || (row.server && hasKeys(row.changes))) ||
    records.some(({ fields }) => fields.created !== fields.changed || !isEmpty(fields.image) || !isEmpty(fields.file));
  if (isEdited) return false;
  if (entityOf(type) === 'quantity') return true;
  if (!endsWithSource(fields.notes, receipt)) return false;
  if (entityOf(type) === 'asset') return true;
  for (const quantity of quantities) if (!(await holdsMarkedValue(ledger, quantity, record))) return false;
  return (
    refsIn(fields.quantity).length === Object.keys(markOf(fields)?.values ?? {}).length &&
    Object.keys(contentOf(ledger.catalog, record, userId)).every((name) => LOG_FIELDS.test(name))
  );
}

/** A later correction moves a log's mark along with its values, and would pass for this one. */
async function wasCorrectedAgain({ tables }: Ledger, { at }: Receipt, log: Flat): Promise<boolean> {
  const receipts = (await tables.drafts.where(':id').startsWith(receiptKey('')).toArray()) as Receipt[];
  return receipts.some((later) => later.at > at && later.restore.some(({ id }) => id === log.id));
}

/** Each line that the notes have gained is a text of the row, or names the source. */
function gainedOnlyTexts(log: Flat, before: unknown, { source }: Receipt): boolean {
  const texts = Object.values(markOf(log.fields)?.texts ?? {});
  const isText = (line: string) => [line, line.replace(/^.*?: /, '')].some((it) => texts.includes(shortHash(fold(it))));
  const [had, has] = [linesOf(before), linesOf(log.fields.notes)];
  const isOurs = (line: string) => had.includes(line) || isText(line) || line.endsWith(source.trim());
  return had.every((line) => has.includes(line)) && has.every(isOurs);
}

export async function looksAsCorrected(
  ledger: Ledger,
  given: { receipt: Receipt; restore: Restore; names: readonly string[]; record: Flat; log: Flat },
): Promise<boolean> {
  const { receipt, restore, names, record, log } = given;
  if (restore.entity === 'quantity') return holdsMarkedValue(ledger, record, log);
  if (names.includes('data')) return !(await wasCorrectedAgain(ledger, receipt, log));
  if (names.includes('notes')) return gainedOnlyTexts(log, restore.props.notes, receipt);
  return names.every((name) => sameValue(record.fields[name], restore.props[name]));
}
