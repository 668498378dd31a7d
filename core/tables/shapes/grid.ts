import { contentOf, EMPTY, type Content } from '../cells/content.js';
import type { Pace } from '../pace.js';
import type { Cell, Sheet, Span } from '../sheet.js';

/** A table that is cut from a sheet shares its rows, and a review reads it many times. */
const parsed = new WeakMap<readonly Cell[], Content[]>();
const MOST_SHARED = 50_000;

/** A sheet's cells with what each holds. */
export class Grid {
  private constructor(
    readonly rows: readonly (readonly Content[])[],
    readonly width: number,
    private readonly covered: ReadonlyMap<number, Span>,
    readonly placed: boolean,
  ) {}

  static async of(sheet: Sheet, pace: Pace): Promise<Grid> {
    const shared = new Map<Cell, Content>();
    const read = (cell: Cell) => {
      const content = shared.get(cell) ?? contentOf(cell);
      if (shared.size < MOST_SHARED) shared.set(cell, content);
      return content;
    };
    let width = 0;
    const rows = await pace.map(sheet.rows, (cells) => {
      if (!parsed.has(cells)) parsed.set(cells, cells.map(read));
      const row = parsed.get(cells)!;
      width = Math.max(width, row.findLastIndex(({ text }) => text) + 1);
      return row;
    });
    const covered = new Map<number, Span>();
    for (const span of sheet.spans ?? [])
      for (let row = span.row; row < Math.min(span.row + span.rows, rows.length); row++) {
        for (let column = span.column; column < Math.min(span.column + span.columns, width); column++)
          covered.set(row * width + column, span);
        if (pace.due) await pace.rest();
      }
    return new Grid(rows, width, covered, !!sheet.placed);
  }

  get columns(): number[] {
    return Array.from({ length: this.width }, (_, column) => column);
  }

  at(row: number, column: number): Content {
    return this.rows[row]?.[column] ?? EMPTY;
  }

  spanAt(row: number, column: number): Span | undefined {
    return this.covered.get(row * this.width + column);
  }

  /** What is seen at a position, which may be a merged cell that starts elsewhere. */
  seen(row: number, column: number): Content {
    const span = this.spanAt(row, column);
    return span ? this.at(span.row, span.column) : this.at(row, column);
  }

  /** The columns of a row whose cells pass a test: by default, those that are not empty. */
  where(row: number, passes: (cell: Content) => unknown = (cell) => cell.text): number[] {
    const found: number[] = [];
    this.rows[row]?.forEach((cell, column) => passes(cell) && found.push(column));
    return found;
  }

  /** A row as a line of text, with two spaces between cells. */
  line(row: number): string {
    return this.where(row)
      .map((column) => this.at(row, column).text)
      .join('  ');
  }
}

/** At most `count` items, spread evenly, with the first and the last. */
export const sample = <T>(items: readonly T[], count: number): readonly T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, at) => items[Math.round((at * (items.length - 1)) / (count - 1))]!);

/** The share of the items that pass, or 0 of none. */
export const share = <T>(items: readonly T[], passes: (item: T) => unknown): number =>
  items.length && items.filter(passes).length / items.length;
