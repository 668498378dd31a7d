import { ValidationError } from '../model/errors.js';
import { toSeconds } from '../model/time.js';
import { parseDate } from './cells/date.js';
import { plain } from './cells/words.js';
import { ZoneWriter, isZone, zoneIn } from './cells/zone.js';
import { Pace } from './pace.js';
import type { Corrections, DateOrder, Layout, ReadTable, ReadRow, RowRole } from './reading.js';
import { Calendar, type Moment } from './shapes/calendar.js';
import type { Column } from './shapes/column.js';
import { readColumns } from './shapes/columns.js';
import { findMarks } from './shapes/decimal-mark.js';
import { Grid } from './shapes/grid.js';
import { readHeader } from './shapes/header.js';
import { Legend } from './shapes/legend.js';
import { Naming } from './shapes/naming.js';
import { findRuns, type Run } from './shapes/runs.js';
import { buildRecords } from './shapes/records.js';
import { dropSummaries, overfullRows, placeRows } from './shapes/rows.js';
import { settleSections } from './shapes/sections.js';
import type { TableSheet } from './shapes/split.js';
import { Surroundings } from './shapes/surroundings.js';
import type { ReadTablesOptions } from './types.js';

const MOST_NOTES = 300;
/** The title of a table of statistics, whose rows are summaries of another table's. */
const WORKINGS = /^(?:means?|averages?|totals?|standard (?:errors?|deviations?)|mittelwerte?|promedios?)$/;

const having = (rows: readonly ReadRow[], role: RowRole) => [...rows.keys()].filter((row) => rows[row]!.role === role);

/** The order that a heading such as "Date (dd/mm/yyyy)" states. */
function statedOrder(columns: readonly Column[]): DateOrder | undefined {
  const heading = columns.map(({ head }) => head.heading).join(' ');
  if (/\b(?:dd?|tt|jj)[-/.]mm?\b(?![-/.]d)/i.test(heading) && !/y[-/.]mm?[-/.]d/i.test(heading)) return 'dmy';
  if (/\byy[-/.]mm[-/.]dd/i.test(heading)) return 'ymd';
  return /(?<!y[-/.])\bmm?[-/.]dd?\b/i.test(heading) ? 'mdy' : undefined;
}

/**
 * The time of each run. Where each column is a month, the runs are dated column by column. Row by row, each return to
 * January would be taken for a new year.
 */
async function momentsOf(runs: readonly Run[], layout: Layout, calendar: Calendar, pace: Pace): Promise<Moment[]> {
  const order = [...runs.keys()];
  const headsColumn = ({ values: [column] }: Run) => column?.head.date?.month;
  if (layout === 'columns' && runs.some(headsColumn))
    order.sort((a, b) => runs[a]!.values[0]!.at - runs[b]!.values[0]!.at);
  const parts = order.map((at) => runs[at]!.parts);
  const moments = new Array<Moment>(runs.length);
  await pace.each(await calendar.moments(parts, pace), (moment, at) => (moments[order[at]!] = moment));
  return moments;
}

function settingsOf({ timeZone, now = new Date() }: ReadTablesOptions, { date }: Corrections) {
  const seconds = toSeconds(now);
  if (timeZone !== undefined && !isZone(timeZone))
    throw new ValidationError(`“${timeZone}” is no time zone. Write it like Europe/Berlin.`);
  if (seconds === undefined)
    throw new ValidationError(`“${now}” is no time. Give \`now\` as a Date, or like 2024-05-17T12:00:00Z.`);
  return {
    zoneWriter: new ZoneWriter(timeZone),
    now: seconds * 1000,
    date: date ? (/^\d{4}$/.test(date) ? { year: Number(date) } : parseDate(date)) : undefined,
  };
}

/** Reads one table as records. Read it again with `corrections` whenever a person changes one. */
export async function readSheet(
  sheet: TableSheet,
  options: ReadTablesOptions = {},
  corrections: Corrections = {},
): Promise<ReadTable> {
  const pace = new Pace(options.signal);
  const settings = settingsOf(options, corrections);
  const language = sheet.language ?? options.language;
  const grid = await Grid.of(sheet, pace);
  const rows = await placeRows(grid, sheet, corrections, pace);
  const first = having(rows, 'data')[0] ?? rows.length;
  const header = having(rows, 'heading').filter((row) => row < first);
  const { columns, layout } = readColumns(grid, readHeader(grid, header), having(rows, 'data'), corrections);
  await settleSections(grid, rows, columns, corrections, pace);
  const suspects = await dropSummaries(grid, rows, columns, corrections, pace);

  const notes = having(rows, 'note');
  const above = notes
    .filter((row) => row < first)
    .slice(0, MOST_NOTES)
    .map((row) => grid.line(row));
  const below = notes
    .filter((row) => row > first)
    .slice(0, MOST_NOTES)
    .map((row) => grid.line(row));
  // In a list of labels and values, the date and the sample are rows among the others.
  const keys =
    layout === 'list'
      ? having(rows, 'ignored')
          .filter((row) => rows[row]!.why === 'id')
          .slice(0, MOST_NOTES)
      : [];
  const inList =
    layout === 'list'
      ? [
          ...keys,
          ...having(rows, 'data')
            .slice(0, MOST_NOTES)
            .filter((row) => grid.where(row, ({ kind }) => kind === 'date').length),
        ]
      : [];
  const titles = above.filter((line) => /\p{L}{3}/u.test(line) && !/ {2}|[:=]|www\./.test(line) && line.length <= 100);
  const heading = titles.length > 3 ? titles[0] : titles.at(-1);
  const title = heading?.replace(/^#\s*/, '') ?? sheet.title;
  if (WORKINGS.test(plain(title ?? '')))
    for (const row of having(rows, 'data')) if (!corrections.rows?.[row]) suspects.add(row);
  const corner =
    layout === 'columns'
      ? columns
          .filter(({ role }) => role !== 'value')
          .slice(0, 1)
          .map(({ head }) => head.heading)
      : [];
  const near = [
    ...inList.map((row) => grid.line(row)),
    // A title that is centred on the page can stand beside a narrow table, and pass for an empty column's heading.
    ...(grid.placed && !title
      ? columns.filter(({ why, head }) => why === 'empty' && head.unit).map(({ head }) => head.heading)
      : []),
    title ?? '',
    ...corner,
    ...above,
    sheet.title ?? '',
    ...(sheet.around ?? []),
  ];
  const around = new Surroundings([...new Set(near)].filter(Boolean), below, title);
  const legend = new Legend(
    [...around.lines, ...below],
    columns.map(({ head }) => head),
  );

  const runs = await findRuns(grid, rows, columns, layout, pace);
  const dates = columns.filter(({ role }) => role === 'date');
  const zone =
    dates.map(({ head }) => zoneIn(head.heading) ?? legend.entry(head)?.zone).find((one) => one !== undefined) ??
    around.zone;
  const parts = runs.map((run) => run.parts);
  const calendar = await Calendar.of(
    parts,
    {
      ...settings,
      around,
      current: !!sheet.live || options.now !== undefined,
      language,
      zone,
      order: corrections.dateOrder ?? statedOrder(dates),
    },
    pace,
  );
  const moments = await momentsOf(runs, layout, calendar, pace);
  const values = columns.filter(({ role }) => role === 'value').map(({ at }) => at);
  const hints = { language, separator: sheet.separator, chosen: corrections.decimalMark };
  const { marks, used } = await findMarks(grid, having(rows, 'data'), values, hints, pace);
  const naming = new Naming(
    grid,
    columns,
    layout,
    legend,
    [title, ...around.lines.slice(0, 4), sheet.fileName].filter((line) => line !== undefined),
  );
  const found = { grid, layout, columns, naming, runs, moments, marks, suspects, corrections };
  const { records, series } = await buildRecords(
    {
      ...found,
      missing: legend.missing,
      astray: [
        ...(sheet.astray ?? []),
        ...(sheet.separator ? await overfullRows(grid, having(rows, 'data'), columns, pace) : []),
      ],
      aside: sheet.aside,
      subject: around.subject,
    },
    pace,
  );

  const shown = readHeader(
    grid,
    sheet.headings.filter((row) => row < sheet.body[0]),
  );
  const all = grid.columns;
  return {
    ...(title && { title }),
    signature:
      shown
        .map(({ date, heading }) => (date ? '' : plain(heading)))
        .join('|')
        .replace(/\|+$/, '') ||
      series
        .map(({ label }) => plain(label))
        .slice(0, 20)
        .join('|'),
    grid: await pace.map(grid.rows.keys(), (row) => all.map((column) => grid.at(row, column).text)),
    layout,
    rows,
    columns: columns.map(({ role, head, why }) => ({ role, heading: head.heading, ...(why && { why }) })),
    series,
    ...(used && { decimalMark: used }),
    ...(calendar.order && { dateOrder: calendar.order }),
    records,
  };
}
