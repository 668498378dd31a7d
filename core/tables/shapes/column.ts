import type { Content } from '../cells/content.js';
import type { ColumnRole, Omission } from '../reading.js';
import type { Head } from './header.js';

/** `date` and `time` are written out. The others are bare numbers, which only their heading makes part of a date. */
export type DatePart =
  | 'date'
  | 'time'
  | 'zone'
  | 'compact'
  | 'ordinal'
  | 'serial'
  | 'epoch'
  | 'year'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'hour'
  | 'hhmm'
  | 'minute';

export interface Column {
  readonly at: number;
  head: Head;
  /** A sample of its cells, without the empty and the missing. */
  readonly cells: readonly Content[];
  /** Its first cells with none skipped, which show whether it counts up from row to row. */
  readonly leading: readonly Content[];
  role: ColumnRole;
  why?: Omission;
  /** What a column of dates gives. */
  part?: DatePart;
  /** Its heading names a sample, so it is a record of its own. */
  isSample?: boolean;
  /** Its numbers may be ids or codes, or a summary of the other columns. */
  suspect?: 'maybe-no-measurement' | 'maybe-summary';
}
