// The codes of the reader and of the import, in the user's language.
import { msg, str } from '@lit/localize';
import { LIMITS, type BundleSchema, type ErrorInfo, type Farm } from '../../../core/index.js';
import type { ColumnRole, Doubt, Omission, UnreadableCause } from '../../../core/tables/index.js';
import { figure } from '../../base/amounts.js';
import { errorText, farmWord, getLocale } from '../../base/locale.js';
import { localNumber } from '../../base/numbers.js';
import { organizationText } from '../../base/organizations.js';
import { OrganizationError } from '../../../core/jobs/index.js';
import { InvalidRecord, type ImportWords, type RollUp } from '../../../core/imports/index.js';

let days: { locale: string; format: Intl.DateTimeFormat } | undefined;

/** A day written as 2024-05-17, with its month in letters so that it has one reading. */
export function dayText(day: string): string {
  const locale = getLocale();
  if (days?.locale !== locale) {
    const options = { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' } as const;
    days = { locale, format: new Intl.DateTimeFormat(locale, options) };
  }
  const time = Date.parse(day.slice(0, 10));
  return Number.isNaN(time) ? day : days.format.format(time);
}

/** A day, with its time where it has one. */
export const whenText = (when: string): string => [dayText(when), when.slice(11, 16)].filter(Boolean).join(', ');

const SEVERAL: Record<string, (count: string) => string> = {
  'log--activity': (count) => msg(str`${count} activities`),
  'log--harvest': (count) => msg(str`${count} harvests`),
  'log--input': (count) => msg(str`${count} inputs`),
  'log--lab_test': (count) => msg(str`${count} lab tests`),
  'log--observation': (count) => msg(str`${count} observations`),
  'asset--animal': (count) => msg(str`${count} animals`),
};

/** Such as "31 observations". A farm's own label has no plural to be had, so it follows in brackets. */
export function counted(number: number, { type, entity, label }: BundleSchema): string {
  const [count, kind] = [figure(number), farmWord(label)];
  if (number === 1 && SEVERAL[type]) return `1 ${/^de\b/.test(getLocale()) ? kind : kind.toLowerCase()}`;
  return SEVERAL[type]?.(count) ?? `${entity === 'log' ? logCount(number) : assetCount(number)} (${kind})`;
}

export const logCount = (count: number): string => (count === 1 ? msg('1 log') : msg(str`${figure(count)} logs`));
export const assetCount = (count: number): string => (count === 1 ? msg('1 asset') : msg(str`${figure(count)} assets`));

export const rollUpWord = (rollUp: RollUp): string =>
  ({ sum: msg('sum'), mean: msg('mean'), min: msg('lowest'), max: msg('highest'), last: msg('last') })[rollUp];

/** What an import writes into records, in the user's language. */
export const importWords: ImportWords = {
  get locale() {
    return getLocale();
  },
  source: (name) => msg(str`Source: ${name}`),
  rollUp: rollUpWord,
  label: farmWord,
  unnamed: (kind) => (kind === 'text' ? msg('Pasted table') : msg('Table')),
};

export const roleWords = (): Record<ColumnRole, string> => ({
  value: msg('Values'),
  date: msg('Date or time'),
  subject: msg('Asset’s name or tag'),
  label: msg('Labels'),
  unit: msg('Units'),
  text: msg('Text'),
  ignored: msg('Left out'),
});

export const omissionText = (why: Omission = 'chosen'): string =>
  ({
    empty: msg('Empty'),
    summary: msg('Total or mean'),
    id: msg('Id or code'),
    position: msg('Position'),
    reference: msg('Reference range'),
    flag: msg('Quality flag'),
    'other-date': msg('Another date'),
    chosen: msg('Left out'),
  })[why];

export function doubtText(doubt: Doubt): string {
  switch (doubt.code) {
    case 'decimal-mark':
      return msg(str`This could be ${localNumber(doubt.value)} or ${localNumber(doubt.other)}.`);
    case 'date-order':
      return msg(str`The date could be ${dayText(doubt.date)} or ${dayText(doubt.other)}.`);
    case 'date-guessed':
      return msg(str`The source does not settle the date. It was taken to be ${dayText(doubt.date)}.`);
    case 'date-unread':
      return doubt.text ? msg(str`“${doubt.text}” could not be read as a date.`) : msg('This row has no date.');
    case 'not-a-number':
      return msg('This is no plain number. If it is ticked, it is saved as text.');
    case 'marked':
      return msg(str`The number is marked “${doubt.mark}”.`);
    case 'maybe-missing':
      return msg('This may stand for a missing value.');
    case 'maybe-summary':
      return msg('This may be a total or a mean of other values.');
    case 'maybe-no-measurement':
      return msg('This may be an id, a code or a setting, and no measurement.');
    case 'unit-unclear':
      return msg(str`It is not clear whether “${doubt.unit}” is its unit.`);
    case 'label-unclear':
      return msg('No heading says clearly what this is.');
    case 'column-unclear':
      return msg('It is not clear which column this belongs to.');
  }
}

const REFUSALS: Record<
  | Exclude<UnreadableCause, 'pdf-in-background'>
  | `table${'Rows' | 'Columns' | 'Cells'}`
  | 'readBytes'
  | 'pdfPages'
  | 'log-gone'
  | 'no-import',
  () => string
> = {
  empty: () => msg('There is nothing to read: the file or text is empty.'),
  'not-a-source': () => msg('Give a page, an element, a file or a text to read.'),
  'old-workbook': () =>
    msg('This is an old .xls workbook, or one with a password. Open it and save it as .xlsx or CSV, with no password.'),
  'other-archive': () =>
    msg('This file is packed, and is no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.'),
  'scanned-pdf': () =>
    msg(
      'This PDF is a scan: it holds pictures and no text. Ask for the original PDF or a CSV file, or run it through text recognition (OCR).',
    ),
  'locked-pdf': () => msg('This PDF has a password. Open it and save or print a copy without one.'),
  picture: () => msg('This is a picture, which has no text to read. Ask for the table as a PDF, .xlsx or CSV file.'),
  damaged: () => msg('This file is damaged or cut short. Download or export it again.'),
  'unknown-format': () => msg('This kind of file cannot be read. Save the table as CSV, .xlsx, PDF or a web page.'),
  'needs-browser': () => msg('A saved page can only be read in a browser’s window, on a page that may parse HTML.'),
  'log-gone': () => msg('A log to correct is no longer on the farm. Nothing was saved.'),
  'no-import': () => msg('This import can no longer be undone. That works for seven days.'),
  tableRows: () => msg(str`A table can have at most ${figure(LIMITS.tableRows)} rows. Read it in parts.`),
  tableColumns: () => msg(str`A table can have at most ${figure(LIMITS.tableColumns)} columns. Read it in parts.`),
  tableCells: () => msg(str`A table can have at most ${figure(LIMITS.tableCells)} cells. Read it in parts.`),
  readBytes: () => msg(str`A file to read can have at most ${LIMITS.readBytes / 1e6} MB, also once it is unpacked.`),
  pdfPages: () => msg(str`A PDF can have at most ${LIMITS.pdfPages} pages. Save the pages that you need.`),
};

/** Why a source could not be read, or any other error. */
export function refusalText(error: unknown, farm?: Farm): string {
  if (error instanceof OrganizationError) return organizationText(error.issue);
  if (error instanceof InvalidRecord) {
    const label = (field: string) => farmWord(farm?.schema.get(error.recordType)?.fields[field]?.label ?? field);
    return (error.issues ?? []).map((issue) => `${label(issue.field)}: ${errorText(issue)}`).join(' ');
  }
  const cause = (error as Partial<ErrorInfo> | undefined)?.issues?.[0]?.field ?? '';
  return Object.hasOwn(REFUSALS, cause) ? REFUSALS[cause as keyof typeof REFUSALS]() : errorText(error);
}
