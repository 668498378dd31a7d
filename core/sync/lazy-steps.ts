// The steps that few rounds need. A round loads them just after the farm has answered, so never while it is offline.
export { forgetShownLogs, pullAssetBasis } from './pull/asset-basis.js';
export { removeLateCopies } from './pull/late-copies.js';
export { uploadFiles } from './push/uploads.js';
export { investigate } from './restore/investigate.js';
export { recover } from './restore/recover.js';
export { endTrials } from './restore/trial.js';
