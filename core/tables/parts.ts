import type { Part } from '../model/idle-loading.js';

/** What a page fetches ahead of reading a table. The reader of PDFs is large, and waits for one. */
export const TABLE_PARTS: readonly Part[] = [() => import('./reader.js'), () => import('./sources/workbook.js')];
