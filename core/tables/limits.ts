import { LimitError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';

/** The limit counts rows of data, so this many more may be titles, headings and totals. */
const OTHER_ROWS = 100;

const figure = (count: number) => count.toLocaleString('en');

/** The error's issue has the limit's name in `LIMITS` as its field, so that a review can word it in its own language. */
export function checkSize(rows: number, columns: number, cells = rows * columns): void {
  const refuse = (limit: 'tableRows' | 'tableColumns' | 'tableCells', what: string) => {
    throw new LimitError(`A table can have at most ${figure(LIMITS[limit])} ${what}. Read it in parts.`, limit);
  };
  if (columns > LIMITS.tableColumns) refuse('tableColumns', 'columns');
  if (rows > LIMITS.tableRows + OTHER_ROWS) refuse('tableRows', 'rows');
  if (cells > LIMITS.tableCells + OTHER_ROWS * columns) refuse('tableCells', 'cells');
}

export function checkBytes(bytes: number, unpacked = false): void {
  if (bytes <= LIMITS.readBytes) return;
  const most = `${LIMITS.readBytes / 1e6} MB${unpacked ? ' once it is unpacked' : ''}`;
  throw new LimitError(`A file to read can have at most ${most}. Read it in parts.`, 'readBytes');
}

export function checkPages(pages: number): void {
  if (pages <= LIMITS.pdfPages) return;
  throw new LimitError(`A PDF can have at most ${LIMITS.pdfPages} pages. Save the pages that you need.`, 'pdfPages');
}
