// Reading the farm's past.
export type { HistoryOptions } from './held-logs.js';
export { stateAt, type AssetState } from './state-at.js';
export { totals } from './totals.js';
