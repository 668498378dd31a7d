// What the elements and the extension need to know of a farm with no server.
export { localHost, localName } from './address.js';
export { isBackupDue } from './backup-due.js';
