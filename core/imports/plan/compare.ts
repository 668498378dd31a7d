// Tells the rows that are new from those that are logged already, as they are or with other values.
import type { Ref } from '../../model/types.js';
import type { Pace } from '../../tables/pace.js';
import type { Earlier } from './earlier.js';
import type { Entry } from './entries.js';
import type { RowMark } from './mark.js';

export interface Row {
  readonly entry: Entry;
  readonly mark: RowMark;
  readonly assets: readonly Ref[];
  state: 'new' | 'logged' | 'changed' | 'part-day' | 'out-of-time' | 'skipped';
  earlier?: Earlier;
}

/** Whether a log may be of this row: it shares a series, and is not about other assets, as another station's log is. */
const mayBeOne = ({ mark, assets }: Row, earlier: Earlier): boolean =>
  (!assets.length || !earlier.assets.length || assets.some(({ id }) => earlier.assets.includes(id))) &&
  Object.keys(mark.values).some((key) => key in earlier.mark.values);

export const hasOtherTexts = ({ mark }: Row, earlier: Earlier): boolean =>
  Object.entries(mark.texts).some(([key, text]) => (earlier.mark.texts[key] ?? text) !== text);

const isSame = (row: Row, earlier: Earlier): boolean =>
  Object.entries(row.mark.values).every(([key, value]) => earlier.mark.values[key] === value) &&
  !hasOtherTexts(row, earlier);

/**
 * Sets each new row's state. A log answers for one row, so two equal pickings of a day stay two. With `anyDay`, a
 * table without dates is also known by its content.
 */
export async function compare(rows: readonly Row[], logs: Iterable<Earlier>, anyDay: boolean, pace: Pace) {
  const byKey = new Map<string, Set<Earlier>>();
  const dayKey = ({ when, subject }: RowMark) => `${when} ${subject}`;
  const keysOf = (mark: RowMark) => [dayKey(mark), ...(anyDay && mark.copy ? [`${mark.copy} ${mark.subject}`] : [])];
  await pace.each(logs, (log) => {
    for (const key of keysOf(log.mark)) byKey.set(key, (byKey.get(key) ?? new Set()).add(log));
  });
  if (!byKey.size) return;
  function take(row: Row, fits: (earlier: Earlier) => boolean): Earlier | undefined {
    for (const key of row.state === 'new' ? keysOf(row.mark) : []) {
      for (const earlier of byKey.get(key) ?? []) {
        if (!mayBeOne(row, earlier) || !fits(earlier)) continue;
        for (const held of keysOf(earlier.mark)) byKey.get(held)?.delete(earlier);
        return (row.earlier = earlier);
      }
    }
    return undefined;
  }
  // Unchanged rows are matched first. Otherwise a row that was inserted above them would be taken for a correction.
  await pace.each(rows, (row) => {
    const earlier = take(row, (log) => isSame(row, log));
    if (earlier) row.state = row.assets.length && !earlier.assets.length ? 'changed' : 'logged';
  });
  await pace.each(rows, (row) => {
    if (take(row, () => true)) row.state = 'changed';
  });
}
