// What the elements and the extension use of the model, beyond the public names.
export { chunks, groupBy } from './chunks.js';
export { errorInfo, notLoaded } from './errors.js';
export { fileText } from './file-text.js';
export { loadWhenIdle } from './idle-loading.js';
export { logError, logged, loggerEntries, type LoggerEntry } from './logger.js';
export { typedTerms } from './lookups.js';
export { PACKAGE_VERSION } from './package-version.js';
export { dayKey, isPeriod, periodStart, type Period } from './periods.js';
export { isObject, isRef, sameValue } from './same.js';
export { stockAfter, stocksIn, type Stock } from './stock.js';
export { bareTag, tagKey, tagsOf } from './tags.js';
export { toSeconds } from './time.js';
export { FILE_TYPE } from './type-name.js';
export { foldUnit, sameUnit } from './unit-names.js';
export { measureOf, unitKey } from './units.js';
export { usualQuantity } from './usual-quantity.js';
