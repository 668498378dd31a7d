import { unitKey } from '../../model/units.js';
import { describeDoubt, type Doubt } from '../doubts.js';
import type { Pace } from '../pace.js';
import type { Corrections, Layout, ReadQuantity, ReadRecord, Series } from '../reading.js';
import type { CellPosition } from '../sheet.js';
import type { Moment } from './calendar.js';
import type { Column } from './column.js';
import type { Marking } from './decimal-mark.js';
import type { Grid } from './grid.js';
import type { Name, Naming } from './naming.js';
import type { Run } from './runs.js';
import { omissionOf } from './rows.js';
import { flagOf, readValue, type Expected } from './values.js';

export interface Findings {
  readonly grid: Grid;
  readonly layout: Layout;
  readonly columns: readonly Column[];
  readonly naming: Naming;
  readonly runs: readonly Run[];
  /** One for each run. */
  readonly moments: readonly Moment[];
  readonly marks: ReadonlyMap<number, Marking>;
  readonly missing: ReadonlySet<number>;
  /** Rows that may be totals. */
  readonly suspects: ReadonlySet<number>;
  readonly astray: readonly CellPosition[];
  readonly aside?: boolean;
  /** What the whole table is about. */
  readonly subject?: string;
  readonly corrections: Corrections;
}

/** Puts label, value, unit and date together, and gathers the values into records. */
export async function buildRecords(found: Findings, pace: Pace): Promise<{ records: ReadRecord[]; series: Series[] }> {
  const { grid, layout, naming, corrections } = found;
  const astray = new Set(found.astray.map(({ row, column }) => row * grid.width + column));
  const series = new Map<string, Series>();
  const records = new Map<string, ReadRecord>();
  const names = new Map<string, (Name & Expected) | undefined>();
  const seriesOf = new Map<Name, Map<string | undefined, Series>>();
  const spellings = new Map<string, string>();
  let under: Partial<Run> = {};

  function expect(run: Run, column: Column) {
    if (under.section !== run.section || under.second !== run.second) names.clear();
    under = run;
    const key = naming.keyOf(run.row, column);
    if (!names.has(key)) {
      const label = naming.labelAt(run.row, column);
      const isLeftOut = label && omissionOf(label) && !corrections.rows?.[run.row];
      const name = naming.nameOf(run.row, column, run.second, run.section);
      names.set(
        key,
        isLeftOut
          ? undefined
          : {
              ...name,
              marking: found.marks.get(column.at)!,
              peers: label === undefined ? column.cells : column.cells.filter(({ beside }) => beside),
              missing: found.missing,
            },
      );
    }
    return names.get(key);
  }

  function seriesFor(name: Name, written?: string): Series {
    const known = seriesOf.get(name) ?? seriesOf.set(name, new Map()).get(name)!;
    if (!known.has(written)) {
      const key = written ? unitKey(written) : '';
      if (written && !spellings.has(key)) spellings.set(key, written);
      const id = `${name.label}|${key}`;
      const chosen = corrections.series?.[id];
      const unit = chosen?.unit ?? spellings.get(key);
      if (!series.has(id)) series.set(id, { id, label: chosen?.label || name.label, ...(unit && { unit }) });
      known.set(written, series.get(id)!);
    }
    return known.get(written)!;
  }

  function quantityAt(run: Run, column: Column, ofRow: readonly Doubt[]): ReadQuantity | undefined {
    const cell = grid.at(run.row, column.at);
    const name = cell.kind === 'empty' || cell.kind === 'missing' ? undefined : expect(run, column);
    const read = name && readValue(cell, name);
    if (!read) return undefined;
    const { id, label, unit } = seriesFor(name, read.unit);
    const chosen = corrections.series?.[id];
    const isSettled = ({ code }: Doubt) =>
      (code === 'label-unclear' && chosen?.label) ||
      (code === 'unit-unclear' && chosen?.unit !== undefined) ||
      (code === 'maybe-no-measurement' && corrections.columns?.[column.at]);
    const open = [
      ...read.doubts,
      ...flagOf(grid, found.columns, run.row, column),
      ...name.doubts,
      ...ofRow,
      ...(column.suspect ? [{ code: column.suspect }] : []),
    ];
    const doubts = open.filter(
      (doubt, at) => !isSettled(doubt) && open.findIndex(({ code }) => code === doubt.code) === at,
    );
    if (
      astray.has(run.row * grid.width + column.at) ||
      ((grid.spanAt(run.row, column.at)?.columns ?? 1) > 1 && run.values.some(({ at }) => at === column.at + 1))
    )
      doubts.push({ code: 'column-unclear' });
    const quantity: ReadQuantity = {
      label,
      text: cell.text,
      sure: !doubts.length,
      series: id,
      row: run.row,
      column: column.at,
    };
    if (read.value !== undefined) quantity.value = read.value;
    if (unit) quantity.unit = unit;
    return doubts.length ? Object.assign(quantity, { doubts, doubt: doubts.map(describeDoubt).join(' ') }) : quantity;
  }

  await pace.each(found.runs, (run, at) => {
    const { timed, doubts, period, ...moment } = found.moments[at]!;
    const timestamp = typeof run.gap === 'object' ? undefined : moment.timestamp;
    const ofRow = typeof run.gap === 'object' ? [run.gap] : [...doubts];
    if (run.gap === 'copied' && timestamp) ofRow.push({ code: 'date-guessed', date: timestamp.slice(0, 10) });
    if (found.aside) ofRow.push({ code: 'maybe-no-measurement' });
    if (found.suspects.has(run.row)) ofRow.push({ code: 'maybe-summary' });
    const quantities = run.values.flatMap((column) => quantityAt(run, column, ofRow) ?? []);
    if (!quantities.length) return;
    const subjects = [
      ...(!run.subjects.length || run.subjects[0] === run.section?.label ? [found.subject ?? ''] : []),
      ...run.subjects,
      timestamp || run.gap ? '' : run.dateText,
    ].filter(Boolean);
    const subject = subjects.join(', ');
    const byRow = layout === 'rows' && naming.labelAt(run.row, run.values[0]!) === undefined;
    const key = byRow ? `${at}` : `${timestamp}\t${subject}\t${run.values[0]!.isSample ? run.values[0]!.at : ''}`;
    const record = records.get(key);
    if (record) record.quantities.push(...quantities);
    else
      records.set(key, {
        ...(timestamp && { timestamp }),
        ...(timestamp && period && { period }),
        ...(subject && { subject }),
        subjects,
        timed,
        ...(layout === 'rows' && { row: run.row }),
        quantities,
      });
  });
  return { records: [...records.values()], series: [...series.values()] };
}
