// All that a farm with no server needs to save. It loads as the farm opens, since the page may go offline afterwards.
export { erase, readFarm } from './contents.js';
export { transact } from './transaction.js';
export { STANDARD_TYPES } from './standard-types.js';
