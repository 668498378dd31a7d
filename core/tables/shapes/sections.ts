import { splitUnit } from '../cells/heading.js';
import { isMeasured, plain } from '../cells/words.js';
import type { Pace } from '../pace.js';
import type { Corrections, ReadRow } from '../reading.js';
import type { Column } from './column.js';
import type { Grid } from './grid.js';

/**
 * Tells sections from rows that merely have no value, such as an animal that was not weighed. A section stands out: it is
 * merged or set apart, or states a unit, or the table starts with one, or the same names come again below it.
 */
export async function settleSections(
  grid: Grid,
  rows: ReadRow[],
  columns: readonly Column[],
  { rows: chosen }: Corrections,
  pace: Pace,
): Promise<void> {
  const key = columns.find(({ role }) => role === 'label' || role === 'subject');
  const values = columns.filter(({ role }) => role === 'value');
  const dates = columns.filter(({ role }) => role === 'date');
  const first = rows.findIndex(({ role }) => role === 'data');
  let hasSections = rows.slice(0, first).some(({ role }) => role === 'section');
  const seen = new Set<string>();
  const nameAt = (row: number) => (key ? grid.at(row, key.at).text : '');
  const hasUnit = (row: number) => !!splitUnit(nameAt(row)).unit;
  await pace.each(rows, ({ role }, row) => {
    if (chosen?.[row] || (role !== 'section' && role !== 'data')) return;
    const isBare = () => [...values, ...dates].every(({ at }) => !grid.at(row, at).text);
    const statesUnit = () => hasUnit(row) && !hasUnit(row + 1) && !!nameAt(row + 1);
    if (role === 'data') {
      if (key?.at === 0 && isBare() && (statesUnit() || (hasSections && grid.placed))) {
        rows[row] = { role: 'section' };
        hasSections = true;
      } else seen.add(nameAt(row));
      return;
    }
    const [column = 0] = grid.where(row);
    if (dates.some(({ at, part }) => at === column && part === 'date') && grid.at(row, column).date?.day)
      rows[row] = { role: 'data' };
    else if (column === key?.at && row > first) {
      const isGroup =
        key.role === 'label' &&
        !hasUnit(row) &&
        (!isMeasured(plain(nameAt(row))) || /saturation|cations/i.test(nameAt(row)));
      const standsOut =
        hasSections ||
        grid.spanAt(row, column) ||
        rows[row - 1]?.why === 'empty' ||
        nameAt(row).endsWith(':') ||
        seen.has(nameAt(row + 1)) ||
        statesUnit() ||
        isGroup;
      const isUnfilled = key.role === 'label' && hasUnit(row) && hasUnit(row + 1);
      if (!standsOut || isUnfilled) rows[row] = { role: 'data' };
    }
  });
  // One section, above all the data, is the table's title.
  const last = rows.findLastIndex(({ role }) => role === 'section');
  if (
    last >= 0 &&
    last <
      rows.findIndex(
        ({ role }, row) => role === 'data' && values.some(({ at }) => grid.at(row, at).value !== undefined),
      ) &&
    !chosen?.[last] &&
    !grid.rows[last]!.some(({ date }) => date)
  )
    rows[last] = { role: 'note' };
}
