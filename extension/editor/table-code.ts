// The reader and the review, which only a capture with a table loads.
import '../../components/forms/table-import/table-import.js';
import { logError } from '../../core/model/index.js';
import { openTables, readSheet } from '../../core/tables/index.js';
import type { TablesClip } from '../capture/tables.js';

export { refusalText } from '../../components/forms/table-import/words.js';

/** `none` has no values to save, and `large` is too much for the popup. */
export type Weight = 'none' | 'small' | 'large';

const POPUP = { rows: 40, cells: 300 };

export async function weigh(source: TablesClip['source']): Promise<Weight> {
  if (!source || source instanceof File) return 'large';
  try {
    const sheets = await openTables(source);
    if (sheets.some(({ rows }) => rows.length > POPUP.rows || rows.flat().length > POPUP.cells)) return 'large';
    for (const sheet of sheets) if ((await readSheet(sheet)).records.length) return 'small';
    return 'none';
  } catch (error) {
    logError('Reading a captured table', error);
    // The review meets the same error, and shows it.
    return 'small';
  }
}
