import { datesIn } from '../cells/date.js';
import { splitUnit, type Named } from '../cells/heading.js';
import * as words from '../cells/words.js';
import type { Doubt } from '../doubts.js';
import type { Pace } from '../pace.js';
import type { Layout, ReadRow } from '../reading.js';
import type { Parts } from './calendar.js';
import type { Column } from './column.js';
import { addPart } from './date-columns.js';
import { sample, share, type Grid } from './grid.js';
import { readHeader, type Head } from './header.js';

/** Cells of one row that share a date and a subject: the whole row, one of several panes, or one sample's column. */
export interface Run {
  readonly row: number;
  readonly values: readonly Column[];
  readonly parts: Parts;
  readonly subjects: readonly string[];
  /** The text of the row's date cells. If that turns out to be no date, it names the row instead. */
  readonly dateText: string;
  /** The date is that of the row above, or cannot be read. */
  readonly gap?: 'copied' | Doubt;
  readonly section?: Named;
  readonly second?: readonly Head[];
}

interface Pane {
  readonly dates: Column[];
  readonly subjects: Column[];
  readonly values: Column[];
  /** What the rows above gave for each column of dates. */
  readonly above: Map<Column, Parts>;
  /** Most rows leave the date out, as people do who write it only when it changes. */
  fillsDown?: boolean;
  /** The last row's subjects. */
  names?: string[];
}

/** A heading that comes again, as in "Tag, Weight, Tag, Weight", starts another pane. */
function panesOf(columns: readonly Column[]): Pane[] {
  const panes: Pane[] = [];
  for (const column of columns) {
    const list = ({ date: 'dates', subject: 'subjects', value: 'values' } as const)[column.role as string];
    if (!list) continue;
    const last = panes.at(-1);
    const repeats =
      last?.values.length && list !== 'values' && last[list].some(({ head }) => head.heading === column.head.heading);
    if (!last || repeats) panes.push({ dates: [], subjects: [], values: [], above: new Map() });
    panes.at(-1)![list].push(column);
  }
  for (const pane of panes) {
    if (!pane.dates.length) pane.dates.push(...panes[0]!.dates);
    const rank = ({ head }: Column) => (head.name === 'id' ? 0 : (words.subjectRank(head.name) + 4) % 4);
    pane.subjects.sort((a, b) => rank(a) - rank(b));
  }
  return panes;
}

function dateOfRow(
  grid: Grid,
  row: number,
  { dates, above, fillsDown }: Pane,
): Pick<Run, 'parts' | 'gap' | 'dateText'> {
  const parts: Parts = {};
  const cells = dates.map(({ at }) => grid.seen(row, at));
  let gap: Run['gap'];
  dates.forEach((column, at) => {
    const cell = cells[at]!;
    const isTime = ['time', 'hour', 'hhmm', 'minute', 'zone'].includes(column.part!);
    const own: Parts = column.part === 'minute' ? { seconds: parts.seconds } : {};
    if (addPart(own, column.part ?? 'date', cell)) {
      // A time alone, in a column of dates and times, is on the day above.
      const onDayAbove = !isTime && !own.day && !own.month && !own.figures && own.seconds !== undefined;
      above.set(column, onDayAbove ? { ...above.get(column), ...own } : own);
      Object.assign(parts, above.get(column));
    } else if (isTime) {
      if (cell.kind === 'number') gap = { code: 'date-unread', text: cell.text };
    } else if (/^["“”〃]?$/.test(cell.text) && above.has(column)) {
      Object.assign(parts, above.get(column));
      if (!fillsDown && !cells.some(({ text }) => text)) gap ??= 'copied';
    } else gap = { code: 'date-unread', text: cell.text };
  });
  return {
    parts,
    gap,
    dateText: cells
      .map(({ text }) => text)
      .join(' ')
      .trim(),
  };
}

/** In a list, "Minerals" or "Base saturation" groups the labels below it. "Topsoil" says what they are of. */
export const isGroup = ({ label }: Named): boolean =>
  words.isMeasured(words.plain(label)) ||
  /nutrient|nährstoff|mineral|element|analy|results|cations|anions|other|general/i.test(label);

/** Walks the rows of data, and finds the date and the subject of each run of values. */
export async function findRuns(
  grid: Grid,
  rows: readonly ReadRow[],
  columns: readonly Column[],
  layout: Layout,
  pace: Pace,
): Promise<Run[]> {
  const panes = panesOf(columns);
  const sampled = sample(
    [...rows.keys()].filter((row) => rows[row]!.role === 'data'),
    200,
  );
  for (const pane of panes)
    pane.fillsDown =
      pane.dates[0]?.at === 0 && sampled.length > 5 && share(sampled, (row) => !grid.seen(row, 0).text) > 0.5;
  const runs: Run[] = [];
  const first = rows.findIndex(({ role }) => role === 'data');
  let [section, sectionDate, second]: [Named?, Parts?, Head[]?] = [];
  const columnDates = new Map<Column, { date: Parts; rank: number }>();
  const labels = columns.find(({ role }) => role === 'label');
  // Where columns are samples, a row such as "Date sampled" dates them.
  if (labels && layout === 'columns')
    await pace.each(rows.keys(), (row) => {
      const name = words.plain(grid.at(row, labels.at).text);
      if (row < first || !words.DATE.test(name)) return;
      for (const column of columns) {
        const [{ date }, rank] = [grid.at(row, column.at), words.dateRank(name)];
        if (date && rank < (columnDates.get(column)?.rank ?? Infinity)) columnDates.set(column, { date, rank });
      }
    });
  await pace.each(rows, ({ role }, row) => {
    if (role === 'section') {
      const cell = grid.at(row, grid.where(row)[0] ?? 0);
      const date = cell.date ?? datesIn(cell.text)[0]?.date;
      if (date) sectionDate = date;
      else [section, second] = [splitUnit(cell.text), undefined];
    } else if (role === 'heading' && row > first && labels) {
      const heads = readHeader(grid, [row]);
      second = heads.every(({ heading }, at) => columns[at]!.head.heading.includes(heading)) ? undefined : heads;
    }
    if (role !== 'data') return;
    for (const pane of panes) {
      const dated = dateOfRow(grid, row, pane);
      const parts = { ...sectionDate, ...dated.parts };
      const written = pane.subjects
        .map(({ at }) => grid.seen(row, at))
        .filter(({ kind }) => kind !== 'missing')
        .map(({ text }) => text);
      // A plot is often written only on its first row, so an empty cell takes the one above. An empty tag never does.
      const goesOn =
        pane.fillsDown && !written.some(Boolean) && pane.subjects.every(({ head }) => words.subjectRank(head.name) > 0);
      const names = (pane.names = (goesOn && pane.names) || written);
      const subjects = [...new Set([...names, section && !(labels && isGroup(section)) ? section.label : ''])].filter(
        Boolean,
      );
      const run = { ...dated, row, values: pane.values, parts, subjects, section, second };
      if (layout !== 'columns') runs.push(run);
      else
        for (const column of pane.values) {
          const { date, dateText = '', label, heading } = column.head;
          const name = column.isSample ? label || heading : '';
          const ofColumn = columnDates.get(column)?.date ?? date;
          runs.push({
            ...run,
            values: [column],
            parts: { ...ofColumn, ...parts },
            dateText: `${run.dateText} ${dateText}`.trim(),
            subjects: name ? [name, ...subjects] : subjects,
          });
        }
    }
  });
  return runs;
}
