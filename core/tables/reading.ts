import type { Doubt } from './doubts.js';
import type { CellPosition } from './sheet.js';
import type { Table, TableQuantity, TableRecord } from './types.js';

/** What makes a record: each row, each column, or the whole list of labels and values. */
export type Layout = 'rows' | 'columns' | 'list';
export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** `date` may be a part of one, or a time. `label` and `unit` name the values to their right, or in their row. */
export type ColumnRole = 'value' | 'date' | 'subject' | 'label' | 'unit' | 'text' | 'ignored';
/** `note` is a title, a legend or a footer. `section` names the rows below it. */
export type RowRole = 'data' | 'heading' | 'section' | 'note' | 'ignored';

/** Why a row or a column is left out. `summary` is a total or a mean, and `reference` a range to compare with. */
export type Omission = 'empty' | 'summary' | 'id' | 'position' | 'reference' | 'flag' | 'other-date' | 'chosen';

export interface ReadColumn {
  readonly role: ColumnRole;
  /** All the headings above it, as one line. */
  readonly heading: string;
  readonly why?: Omission;
}

export interface ReadRow {
  readonly role: RowRole;
  readonly why?: Omission;
}

/** The values that share a label and a unit: mostly a column, and in a lab's list a row. */
export interface Series {
  /** The same in every table with this header, and after a correction of its label or unit. */
  readonly id: string;
  readonly label: string;
  readonly unit?: string;
}

export interface ReadQuantity extends TableQuantity, CellPosition {
  /** The id of its series. */
  series: string;
  /** Absent where it is sure. `doubt` is these in English. */
  doubts?: readonly Doubt[];
}

export interface ReadRecord extends TableRecord {
  /** Whether the source gives a time of day, as against the noon that stands in for none. */
  timed: boolean;
  /** The row that it came from, whose `text` columns belong to it. Absent unless the layout is `rows`. */
  row?: number;
  /** Each subject cell by itself, where `subject` joins several: a tag and a name, or a field and a section. */
  subjects: readonly string[];
  quantities: ReadQuantity[];
}

/** One table, with all that a review needs to show how it was read. Positions count from 0 in `grid`. */
export interface ReadTable extends Table {
  /** Equal for tables with the same header, so that choices can be remembered under it. */
  readonly signature: string;
  /** The cells as shown. Every row is as long as `columns`. */
  readonly grid: readonly (readonly string[])[];
  readonly layout: Layout;
  readonly rows: readonly ReadRow[];
  readonly columns: readonly ReadColumn[];
  readonly series: readonly Series[];
  /** What was used, if any number has one. */
  readonly decimalMark?: DecimalMark;
  /** What was used, if any date is written in figures alone. */
  readonly dateOrder?: DateOrder;
  /** Only records with a quantity. A sheet of animals may have none, and still has its rows and columns. */
  records: ReadRecord[];
}

/** What a person has settled. Each lifts the doubts that it answers. Plain JSON. */
export interface Corrections {
  readonly layout?: Layout;
  /** By the column's number. */
  readonly columns?: Readonly<Record<number, ColumnRole>>;
  /** By the row's number, so these do not carry over to another file. */
  readonly rows?: Readonly<Record<number, RowRole>>;
  /** By the series' id. An empty unit says that there is none. */
  readonly series?: Readonly<Record<string, { readonly label?: string; readonly unit?: string }>>;
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** `2024-05-17`, `2024-05` or `2024`: fills in what the rows do not say, in place of what stands around the table. */
  readonly date?: string;
}
