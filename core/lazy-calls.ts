// What no form uses, and no saved record depends on. A page downloads it when a script first calls for it.
export { fetchRecords, iteratePages, iterateRecords } from './remote/query.js';
export { deleteRecord, send } from './remote/send.js';
export { publishReadings, readReadings } from './remote/sensor.js';
export { importOutbox } from './store/outbox/import.js';
export { saveInSteps } from './store/steps.js';
export { pullMatching } from './sync/pull/on-demand.js';
