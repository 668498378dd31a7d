// What needs the network and no form uses. A page downloads it when a script first calls for it.
export { fetchRecords, iteratePages, iterateRecords } from './remote/query.js';
export { deleteRecord, send } from './remote/send.js';
export { publishReadings, readReadings } from './remote/sensor.js';
export { pullMatching } from './sync/on-demand.js';
