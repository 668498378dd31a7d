import { decimalMark } from '../../model/number.js';
import { isWhole } from '../cells/content.js';
import type { Pace } from '../pace.js';
import type { DecimalMark } from '../reading.js';
import type { Grid } from './grid.js';

export interface Marking {
  readonly mark: DecimalMark;
  readonly sure: boolean;
}

interface Hints {
  readonly language?: string;
  readonly separator?: string;
  readonly chosen?: DecimalMark;
}

function markOfLanguage(language?: string): DecimalMark | undefined {
  try {
    return language ? (decimalMark(language) as DecimalMark) : undefined;
  } catch {
    // A page's language may be no valid tag. It then gives no hint.
    return undefined;
  }
}

/**
 * The decimal mark of each column, for figures such as 1.250 that have two readings. Other figures prove it. A language
 * alone never does, since pages are often marked with the wrong one.
 */
export async function findMarks(
  grid: Grid,
  rows: readonly number[],
  columns: readonly number[],
  hints: Hints,
  pace: Pace,
) {
  const seen = columns.map((at) => ({
    at,
    proved: new Set<DecimalMark>(),
    open: new Set<string>(),
    hundreds: false,
    dollars: false,
  }));
  await pace.each(rows, (row) => {
    for (const column of seen) {
      const cell = grid.at(row, column.at);
      if (cell.proves) column.proved.add(cell.proves);
      else if (cell.withComma !== undefined) column.open.add(cell.text.includes('.') ? '.' : ',');
      else if (isWhole(cell) && cell.value! >= 100 && cell.value! < 1000) column.hundreds = true;
      if (cell.beside && /[$£]/.test(cell.beside)) column.dollars = true;
    }
  });
  const proved = new Set(seen.flatMap((column) => [...column.proved]));
  const spoken = markOfLanguage(hints.language);
  const only = (marks: ReadonlySet<DecimalMark>) => (marks.size === 1 ? [...marks][0] : undefined);
  const markOf = ({ open, hundreds, dollars, ...column }: (typeof seen)[number]): Marking => {
    const known = hints.chosen ?? only(column.proved) ?? only(proved);
    if (known) return { mark: known, sure: true };
    const [written = '.'] = open as Set<DecimalMark>;
    const grouping = written === '.' ? ',' : '.';
    const plain = !proved.size && open.size === 1;
    // In a column that also has figures such as 980, 1.250 most likely means 1250.
    if (hundreds)
      return { mark: grouping, sure: plain && (spoken ?? (hints.separator === ',' ? '.' : undefined)) === grouping };
    if (hints.separator === ',' || dollars) return { mark: '.', sure: plain && (written === '.' || spoken !== ',') };
    return { mark: hints.separator === ';' ? ',' : (spoken ?? '.'), sure: false };
  };
  const marks = new Map(seen.map((column) => [column.at, markOf(column)]));
  const doubted = seen.find(({ open }) => open.size);
  return { marks, used: hints.chosen ?? (doubted ? marks.get(doubted.at)!.mark : [...proved][0]) };
}
