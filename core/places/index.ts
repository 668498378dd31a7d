// What the UI uses of the reader of places. `readPlaces`, which loads the reader on first use, is in core/index.ts.
// No file of core has side effects, so a bundle takes only the modules whose names it uses.
export { tooManyPoints } from './geometry.js';
export { joinWkt } from './join.js';
export { PLACE_PARTS } from './parts.js';
export { readAll } from './reader.js';
export type { PlaceFault } from './unreadable.js';
