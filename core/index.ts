export { createFarm } from './create-farm.js';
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
export { setLogging, type LoggerEntry, type LoggerListener } from './model/logger.js';
export { parseNumber, type ParsedNumber } from './model/number.js';
export { parseType } from './model/type-name.js';
export { readPlaces } from './places/read-places.js';
export { normalizeHost } from './remote/address.js';
export { clientCredentials, oauth, sessionCookie } from './remote/auth/strategies.js';
export { findFarm, signInMethods, type FindFarmOptions } from './remote/connect.js';
export { readTables } from './tables/read-tables.js';

export type {
  AssetNamespace,
  Auth,
  Capabilities,
  Drafts,
  Farm,
  FarmOptions,
  FileNamespace,
  LocalFarm,
  LocalFarmOptions,
  LogNamespace,
  Namespace,
  Outbox,
  Schemas,
  Write,
} from './api.js';
export type {
  BundleSchema,
  Conflict,
  Entity,
  EntityMeta,
  ErrorCode,
  ErrorInfo,
  FarmInfo,
  FarmUser,
  FieldDescriptor,
  FieldFiles,
  FieldKind,
  FieldOption,
  Fields,
  Filter,
  Issue,
  Lookup,
  Lookups,
  Loss,
  Observer,
  Props,
  QuantityValue,
  Ref,
  Relationship,
  Sort,
  Subscribable,
  Subscription,
  SyncState,
  WriteOptions,
} from './model/types.js';
export type { AssetState, HistoryOptions } from './history/index.js';
export type { JobNames } from './jobs/names.js';
export type {
  ApplicationInput,
  CommonJobInput,
  JobAmount,
  JobChanges,
  JobInput,
  JobInputs,
  JobName,
  JobOptions,
  JobPlan,
  JobRecord,
  JobRecordList,
  Jobs,
  JobWarning,
  ProductInput,
  YoungInput,
} from './jobs/types.js';
export type { Stock } from './model/stock.js';
export type {
  CopyOptions,
  CopyPlan,
  CopyCount,
  LeftBehind,
  NotedField,
  NotOnFarm,
  RestoreReport,
} from './local/types.js';
export type { Place } from './places/types.js';
export type { Totals, TotalsOptions, TotalsRow } from './model/totals.js';
export type {
  AuthContext,
  AuthStrategy,
  Credentials,
  OAuthOptions,
  SignInInput,
  StoredSignIn,
  TokenStorage,
} from './remote/auth/strategy.js';
export type { Answer } from './remote/http.js';
export type { FetchOptions } from './remote/query-plan.js';
export type { FetchResult, Page } from './remote/query.js';
export type { SensorReading as Reading, ReadingOptions, Sensor, SensorReading } from './remote/sensor.js';
export type { LoadOptions } from './store/load.js';
export type { OutboxEntry } from './store/outbox/outbox.js';
export type { Removal } from './store/records/removals.js';
export type { SaveOptions } from './store/save.js';
export type { SearchOptions } from './store/search/options.js';
export type { SaveStep } from './store/steps.js';
export type { FarmStatus, Progress } from './sync/status.js';
export type {
  ImportChoices,
  ImportPlan,
  ImportQuestion,
  ImportResult,
  Imports,
  ImportWorkOptions,
  RecentImport,
  SparedRecord,
  UndoResult,
} from './imports/types.js';
export type { ReadTablesOptions, Table, TableQuantity, TableRecord, TableSource } from './tables/types.js';
export type { SentEntry, BackupStatus } from './store/state/values.js';
