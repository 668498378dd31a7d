import type { Time } from '../model/time.js';

/** A string is pasted text. A file is told by its content, and may be a saved page. */
export type TableSource = Document | Element | File | string;

export interface ReadTablesOptions {
  /** The source's language, such as `de` or `en-AU`, where a page does not state its own. It is only ever a hint. */
  readonly language?: string;
  /** The zone of times that state none, such as `Europe/Berlin`. Default: the device's. */
  readonly timeZone?: string;
  /** Dates with no year or month are taken to be the latest before this, and marked as a doubt. Default: the clock. */
  readonly now?: Time;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Table {
  title?: string;
  records: TableRecord[];
}

export interface TableRecord {
  /** RFC 3339, with the time as the source shows it. A date with no time is noon. */
  timestamp?: string;
  /** The source names a whole month or year, and `timestamp` is its first day. */
  period?: 'month' | 'year';
  /** What the record is about: a tag, a sample or a field. */
  subject?: string;
  quantities: TableQuantity[];
}

export interface TableQuantity {
  label: string;
  /** The cell as written. */
  text: string;
  /** In the plain unit: -25 under "0.1 °C" is -2.5. A trace, a range or "<0.5" has none. */
  value?: number;
  unit?: string;
  /** Promises that label, value, unit and date are what the source means. */
  sure: boolean;
  /** What is open, as an English sentence. */
  doubt?: string;
}
