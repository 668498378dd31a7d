import { ValidationError } from '../model/errors.js';

const CAUSES = {
  empty: 'There is nothing to read: the file or text is empty.',
  'not-a-source': 'Give a page, an element, a file or a text to read.',
  'old-workbook':
    'This is an old .xls workbook, or one with a password. Open it and save it as .xlsx or CSV, with no password.',
  'other-archive': 'This file is packed, and is no .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.',
  'scanned-pdf':
    'This PDF is a scan: it holds pictures, and no text that can be read. Ask for the original PDF or a CSV file, or run it through text recognition (OCR).',
  'locked-pdf': 'This PDF has a password. Open it and save or print a copy without one.',
  picture: 'This is a picture, which has no text to read. Ask for the table as a PDF, .xlsx or CSV file.',
  damaged: 'This file is damaged or cut short. Download or export it again.',
  'unknown-format': 'This kind of file cannot be read. Save the table as CSV, .xlsx, PDF or a web page.',
  'pdf-in-background': 'A PDF cannot be read in the extension’s background. Read it in one of the extension’s pages.',
  'needs-browser': 'A saved page can only be read in a browser’s window, on a page that may parse HTML.',
};

export type UnreadableCause = keyof typeof CAUSES;

/** The error's issue has the cause as its field, so that a review can word it in its own language. */
export const unreadable = (cause: UnreadableCause): ValidationError =>
  new ValidationError(CAUSES[cause], [{ field: cause, message: CAUSES[cause] }]);
