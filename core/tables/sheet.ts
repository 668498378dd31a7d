/** A workbook's stored number stays one, since it has no decimal mark to misread. */
export type Cell = string | number;

export interface CellPosition {
  readonly row: number;
  readonly column: number;
}

/** A merged cell. Its text stands in its first cell only. */
export interface Span extends CellPosition {
  readonly rows: number;
  readonly columns: number;
}

/** A grid as its source shows it. It is plain JSON, so that it can be stored, or sent from a page to an extension. */
export interface Sheet {
  /** A caption, the heading above, or the name of a workbook's sheet. */
  readonly title?: string;
  /** Lines of text around the grid, the nearest first. They may hold its date, its units or a legend. */
  readonly around?: readonly string[];
  readonly language?: string;
  /** Without its ending. It may be all that says what the values are. */
  readonly fileName?: string;
  /** It is from a page that is open, and so is likely to be of today. */
  readonly live?: boolean;
  /** It is most likely no table: workings far to the side of a workbook's, or a line or two of a letter. */
  readonly aside?: boolean;
  /** Rows may differ in length. */
  readonly rows: readonly (readonly Cell[])[];
  /** In place of rows, the text of a `<pre>`, whose cells are yet to be found. */
  readonly text?: string;
  readonly spans?: readonly Span[];
  /** The rows that the source marks as headings. */
  readonly headings?: readonly number[];
  /** Cells whose column is uncertain: they stand between two, or their row has too many. */
  readonly astray?: readonly CellPosition[];
  /** Its cells were found by where their words stand, and its headings with them. */
  readonly placed?: boolean;
  /** What parted the cells of a text file, which is a hint at its decimal mark. */
  readonly separator?: string;
}

/** The tables of a page at one moment, as `snapshotTables` gives them. */
export interface Snapshot {
  readonly sheets: readonly Sheet[];
}
