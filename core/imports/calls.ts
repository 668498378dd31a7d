// What `farm.imports` loads on first use.
export { planImport } from './import-plan.js';
export { recentImports } from './saving/receipts.js';
export { undoImport } from './undoing/undo.js';
