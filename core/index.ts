export { createFarm } from './farm.js';
export { formatValue } from './model/decimal.js';
export {
  AuthError,
  ConnectionError,
  FarmError,
  LimitError,
  SendError,
  ServerError,
  StorageError,
  ValidationError,
  type SendFailure,
} from './model/errors.js';
export { htmlToText, textToHtml } from './model/html.js';
export { LIMITS } from './model/limits.js';
export { parseNumber, type ParsedNumber } from './model/number.js';
export { parseType } from './model/type-name.js';
export { normalizeHost } from './remote/address.js';
export { clientCredentials, oauth, sessionCookie, type OAuthOptions } from './remote/auth/strategies.js';
export { findFarm, signInMethods, type FindFarmOptions } from './remote/connect.js';

export type * from './api.js';
export type * from './model/types.js';
export type * from './remote/auth/strategy.js';
export type { Answer } from './remote/http.js';
export type { FetchOptions } from './remote/query-plan.js';
export type { FetchResult, Page } from './remote/query.js';
export type { SensorReading as Reading, ReadingOptions, Sensor, SensorReading } from './remote/sensor.js';
export type { LoadOptions } from './store/load.js';
export type { OutboxEntry } from './store/outbox/outbox.js';
export type { SaveOptions } from './store/save.js';
export type { SearchOptions } from './store/search/searcher.js';
export type { FarmStatus, Progress } from './sync/status.js';
