// What the UI uses of the table reader. `readTables` itself is public, and so is in core/index.ts.
// No file of core has side effects, so a bundle takes only the modules whose names it uses.
export { measureOf } from '../model/units.js';
export { TABLE_PARTS } from './parts.js';
export { openTables, readSheet, type TableSheet } from './reader.js';
export { snapshotTables } from './sources/page/snapshot.js';

export type { Doubt } from './doubts.js';
export type { ColumnRole, DateOrder, Omission, ReadQuantity, ReadTable, Series } from './reading.js';
export type { CellPosition, Sheet, Snapshot } from './sheet.js';
export type { UnreadableCause } from './unreadable.js';
