import { isResult, isWhole, type Content } from '../cells/content.js';
import { readUnit, splitUnit } from '../cells/heading.js';
import * as words from '../cells/words.js';
import { holdsTimesOfDay, mayHoldCodes } from './codes.js';
import type { Column } from './column.js';
import type { Corrections, Layout, Omission } from '../reading.js';
import { chooseDates, datePartOf, namesRecord } from './date-columns.js';
import { sample, share, type Grid } from './grid.js';
import type { Head } from './header.js';

const SAMPLED_ROWS = 200;
const isText = ({ kind }: Content) => kind === 'text';
const namesMeasure = ({ text }: Content) => words.isMeasured(words.plain(text)) || !!splitUnit(text).unit;
export const isGeneric = ({ head }: Column): boolean => !head.name || words.RESULT.test(head.name);
const saysMeasure = ({ head }: Column) =>
  !!head.name && !words.RESULT.test(head.name) && (!!head.unit || words.isMeasured(head.name));

function leave(column: Column, why: Omission): void {
  Object.assign(column, { role: 'ignored', why });
}

function countsRows(column: Column): boolean {
  // The last row may say "Total".
  const cells = column.cells.at(-1)?.kind === 'text' ? column.cells.slice(0, -1) : column.cells;
  return (
    cells.length > 2 &&
    cells.every(isWhole) &&
    cells.every((cell, at) => !at || cell.value === cells[at - 1]!.value! + 1)
  );
}

function sortNumbers(column: Column, all: readonly Column[]): void {
  const { head, cells } = column;
  const { name, unit } = head;
  const whole = share(cells, (cell) => isWhole(cell) || isText(cell) || cell.kind === 'vague' || cell.beside) === 1;
  const constant = new Set(cells.map(({ text }) => text)).size === 1;
  const hasPosition = all.some((other) => words.POSITION.test(other.head.name));
  column.role = 'value';
  if (
    head.period ||
    (/^(?:sum|count|average|summe|anzahl) (?:of|von) /.test(name) &&
      !unit &&
      all.some((other) => /labels$|beschriftungen$/.test(other.head.name)))
  )
    column.suspect = 'maybe-summary';
  if (/^(?:cumul|acumulad[oa]|kumuliert)\b/.test(name)) column.suspect = 'maybe-summary';
  if (head.date && !words.REFERENCE.test(name) && !words.isId(name)) return;
  if (!unit && words.subjectRank(name) >= 0) column.role = 'subject';
  else if (words.POSITION.test(name) && !/term|day|length/.test(name)) leave(column, 'position');
  else if (words.HEIGHT_OF_PLACE.test(name) && hasPosition) leave(column, 'position');
  else if (words.REFERENCE.test(name) && !/\bet|evap/.test(name)) leave(column, 'reference');
  else if (namesRecord(all, column.at) || namesRecord(all, column.at - 1)) leave(column, 'reference');
  else if (holdsTimesOfDay(column)) column.suspect = 'maybe-no-measurement';
  else if (unit) return;
  else if (words.FLAG.test(name) && name !== 'cd' && (whole || !words.isMeasured(name))) leave(column, 'flag');
  else if (whole && (words.isId(name) || words.PLACE_ID.test(name)) && !/^(?:n|no)$/.test(column.at ? name : ''))
    leave(column, 'id');
  else if (whole && share(cells, ({ text }) => /^0\d\d|^\d{9}/.test(text)) > 0.5 && !words.topicOf(name))
    leave(column, 'id');
  else if (countsRows(column) && !words.isMeasured(name) && !column.at && all[1] && share(all[1].cells, isText) > 0.9)
    leave(column, 'id');
  else if (countsRows(column) && !words.isMeasured(name) && !column.at) column.role = 'subject';
  else if (countsRows(column) && !words.isMeasured(name) && (cells.length > 5 || cells[0]!.value! > 99))
    leave(column, 'id');
  else if (words.DATE.test(name) && whole && !words.isMeasured(name) && !/\b(?:deg|per|degree)\b/.test(name))
    column.suspect = 'maybe-no-measurement';
  else if (whole && !words.isMeasured(name) && cells.every(isWhole)) {
    const keys = all.findLastIndex((other) => other.role === 'date');
    if (
      (column.at < keys && keys < 6) ||
      (constant && cells[0]!.value! > (cells.length > 5 ? 0 : 9999)) ||
      (!column.at && all.length > 1)
    )
      column.suspect = 'maybe-no-measurement';
  }
  if (column.role === 'value' && mayHoldCodes(column)) column.suspect ??= 'maybe-no-measurement';
}

function sortWords(column: Column): void {
  const { head, cells } = column;
  const isUnit = ({ text }: Content) => readUnit(text) || /^°?[CF]$/.test(text);
  if (
    words.UNITS.test(head.name) ||
    (column.at > 0 &&
      share(cells, isUnit) >= 0.6 &&
      cells.some(({ text }) => text.length > 1 || text === '%') &&
      !words.FLAG.test(head.name))
  )
    column.role = 'unit';
  else if (words.FLAG.test(head.name)) leave(column, 'flag');
  else if (words.REFERENCE.test(head.name)) leave(column, 'reference');
  else column.role = 'text';
}

/** Whether a column of words says what was measured, as "Potassium" does, or of what, as "North field" does. */
function holdsLabels(column: Column, values: readonly Column[]): boolean {
  if (words.LABELS.test(column.head.name)) return share(values, saysMeasure) < 0.7 || values.length < 4;
  if (words.CODED.test(column.head.name) && share(column.cells, namesMeasure) < 0.8) return false;
  if (words.subjectRank(column.head.name) >= 0 && share(column.cells, namesMeasure) < 0.6) return false;
  if (share(column.cells, namesMeasure) >= 0.4) return share(values, saysMeasure) < 0.7 || values.length < 3;
  const varies =
    column.cells.length < 3 || new Set(column.cells.map(({ text }) => text)).size > column.cells.length / 20;
  return varies && values.every((value) => isGeneric(value) || value.head.date) && !words.NOTES.test(column.head.name);
}

function chooseNames(columns: readonly Column[]): void {
  const values = columns.filter(({ role }) => role === 'value');
  const texts = columns.filter(({ role, cells }) => role === 'text' && cells.length);
  const dated = columns.some(({ role }) => role === 'date');
  const before = texts.filter(({ at }) => values.some((value) => value.at > at));
  const named = before.filter(({ head }) => words.LABELS.test(head.name));
  const label = [
    ...named,
    ...before.toSorted((a, b) => share(b.cells, namesMeasure) - share(a.cells, namesMeasure)),
  ].find(
    (column) =>
      holdsLabels(
        column,
        values.filter(({ at }) => at > column.at),
      ) &&
      (!dated || share(values, isGeneric) >= 0.5 || named.includes(column)) &&
      (named.includes(column) || column.at < values[0]!.at),
  );
  if (label) {
    label.role = 'label';
    // Pairs side by side: each further column of labels has values of its own.
    for (const column of before) {
      const twin = column.head.name === label.head.name || (!column.head.name && !label.head.name);
      const follows = values.some(({ at }) => at > label.at && at < column.at);
      if (
        follows &&
        (share(column.cells, namesMeasure) >= 0.5 || (twin && share(column.cells, ({ text }) => text.length > 2) > 0.5))
      )
        column.role = 'label';
    }
  }
  const free = texts.filter(({ role }) => role === 'text');
  for (const column of free)
    if ([column.head.name, column.head.parts.at(-1) ?? ''].some((name) => words.subjectRank(name) >= 0))
      column.role = 'subject';
  const id = columns.find(
    ({ head, role, why }) => (role === 'text' || why === 'id') && /^(?:id|#|no|nr|number)$/.test(head.name),
  );
  const subjects = columns.filter(({ role }) => role === 'subject');
  // Where the only subject is a pen or a paddock, a column "ID" names the animal, and is a subject too.
  if (
    id &&
    subjects.length &&
    subjects.every(({ head }) => /^(?:pen|paddock|pasture)\b/.test(head.name)) &&
    !countsRows(id)
  )
    Object.assign(id, { role: 'subject', why: undefined });
  const distinct = ({ cells }: Column) => new Set(cells.map(({ text }) => text)).size;
  // If the labels repeat, each round of them is about another subject, which an earlier column names.
  if (label && !subjects.length && !dated && distinct(label) < label.cells.length * 0.7) {
    const owner = free.find((column) => column.at < label.at && distinct(column) > 1);
    if (owner) owner.role = 'subject';
  }
  if (label || subjects.length) return;
  const first = free.find(
    ({ at, head }) => at < (values[0]?.at ?? Infinity) && !words.NOTES.test(head.name) && !words.isMeasured(head.name),
  );
  // An id that repeats names a hive or a sensor, and so is a subject. One that never repeats only numbers the rows.
  const recurring = columns.find(({ at, why, head, cells }) => {
    const ids = new Set(cells.map(({ text }) => text)).size;
    return why === 'id' && (at ? /^id$/ : /^(?:\w+ )?id$/).test(head.name) && ids > 1 && ids <= cells.length / 2;
  });
  const varies = first && new Set(first.cells.map(({ text }) => text)).size > 1;
  const subject = dated
    ? id?.role === 'text'
      ? id
      : varies && !/day|tag|dia/.test(first.head.name)
        ? first
        : recurring
    : (first ?? id ?? columns.find(({ why }) => why === 'id'));
  if (subject) Object.assign(subject, { role: 'subject', why: undefined });
}

function layoutOf(columns: readonly Column[]): Layout {
  const values = columns.filter(({ role }) => role === 'value');
  const labels = columns.filter(({ role }) => role === 'label');
  if (values.some(({ head }) => head.date?.year || head.date?.figures) || share(values, ({ head }) => head.date) >= 0.5)
    return 'columns';
  if (!labels.length || columns.some(({ role }) => role === 'date' || role === 'subject')) return 'rows';
  const isSample = (column: Column) =>
    !isGeneric(column) && !saysMeasure(column) && !words.QUALIFIER.test(column.head.name);
  const samples = values.filter(
    (column) => isSample(column) || /^(?:sample|field|plot|probe|muestra)\b/.test(column.head.name),
  );
  return labels.length === 1 && samples.length > 1 && samples.length > values.length / 2 ? 'columns' : 'list';
}

/**
 * Decides which columns are records of their own. Among dates or samples, a column that is neither is usually their
 * total.
 */
function sortRecords(values: readonly Column[], labelled: boolean, chosen: (column: Column) => unknown): void {
  for (const column of values)
    column.isSample = labelled && !isGeneric(column) && !saysMeasure(column) && !words.QUALIFIER.test(column.head.name);
  const dated = share(values, ({ head }) => head.date);
  for (const column of values.filter(({ head }) => !head.date)) {
    column.isSample = !dated;
    if (chosen(column)) continue;
    if (words.LOOSE_SUMMARY.test(column.head.name)) leave(column, 'summary');
    else if (dated >= 0.5) column.suspect ??= 'maybe-summary';
  }
}

/** Gives each column its role, from its heading and its cells. */
export function readColumns(grid: Grid, heads: readonly Head[], rows: readonly number[], corrections: Corrections) {
  const sampled = sample(rows, SAMPLED_ROWS);
  const isFilled = ({ kind }: Content) => kind !== 'empty' && kind !== 'missing';
  const columns = heads.map((head, at): Column => {
    let cells = sampled.map((row) => grid.at(row, at)).filter(isFilled);
    if (!cells.length && sampled !== rows)
      cells = sample(
        rows.filter((row) => isFilled(grid.at(row, at))),
        SAMPLED_ROWS,
      ).map((row) => grid.at(row, at));
    const leading = rows.slice(0, 60).map((row) => grid.at(row, at));
    return { at, head, cells, leading, role: 'text' };
  });
  const chosen = (column: Column) => corrections.columns?.[column.at];
  for (const column of columns)
    if (!chosen(column) || chosen(column) === 'date') column.part = datePartOf(column, columns, !!chosen(column));
  chooseDates(columns, chosen);
  for (const column of columns) {
    if (column.part) continue;
    const numbers = share(column.cells, isResult);
    const isWordy =
      !column.cells.some(({ text }) => /\d/.test(text)) &&
      !column.head.unit &&
      (numbers < 1 || !words.isMeasured(column.head.name));
    if (!column.cells.length) leave(column, 'empty');
    else if (
      /^(?:sample |soil )?(?:depth|tiefe|profundidad)/.test(column.head.name) &&
      column.cells.every(({ text }) => /^\d+ ?(?:[-–]|to|bis|a) ?\d/.test(text))
    )
      column.role = 'subject';
    else if (isWordy) sortWords(column);
    else if (
      numbers >= 0.5 ||
      (numbers > 0 && (column.head.unit || words.RESULT.test(column.head.name))) ||
      (numbers >= 0.2 && words.isMeasured(column.head.name))
    )
      sortNumbers(column, columns);
    else sortWords(column);
  }
  const correct = () => {
    for (const column of columns) {
      const role = chosen(column);
      if (role) Object.assign(column, { role, why: role === 'ignored' ? 'chosen' : undefined, suspect: undefined });
    }
  };
  correct();
  if (corrections.layout !== 'rows' && !columns.some(({ role }) => role === 'label')) chooseNames(columns);
  if (corrections.layout && corrections.layout !== 'rows' && !columns.some(({ role }) => role === 'label')) {
    const first = columns.find((column) => (column.role === 'subject' || column.role === 'text') && !chosen(column));
    if (first && !columns.some(({ head }) => head.date)) first.role = 'label';
  }
  if (corrections.layout === 'rows') {
    const first = columns.find(({ role }) => role === 'text');
    if (first && !columns.some(({ role }) => role === 'subject' || role === 'date')) first.role = 'subject';
  }
  correct();
  const layout = corrections.layout ?? layoutOf(columns);
  // In a table with a column "Today", those for the week or the year are likely to be totals.
  if (columns.some(({ head }) => /^(?:today|heute|hoy)$/.test(head.name)))
    for (const column of columns)
      if (!chosen(column) && words.PERIOD.test(column.head.name)) column.suspect ??= 'maybe-summary';
  if (layout === 'columns')
    sortRecords(
      columns.filter(({ role }) => role === 'value'),
      columns.some(({ role }) => role === 'label'),
      chosen,
    );
  return { columns, layout };
}
