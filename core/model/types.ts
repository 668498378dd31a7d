/** Names one record. A reference to an image may carry `meta`, such as its `alt` text. */
export interface Ref {
  readonly type: string;
  readonly id: string;
  readonly meta?: Readonly<Record<string, unknown>>;
}

export type Relationship = Ref | readonly Ref[] | null;

/** Attributes and relationships side by side, by field name. */
export type Fields = Readonly<Record<string, unknown>>;

/**
 * What `create` and `update` take: flat fields. A relationship may be an entity or a reference, alone or in a list.
 * Times may be a Date, RFC 3339 or Unix seconds. A string for `notes` is plain text; `{ value, format }` is HTML.
 */
export type Props = Fields & { readonly type?: string; readonly id?: string };

export type SyncState = 'waiting' | 'failed' | 'conflict';

/** One field that was changed both here and on the server. For a list, each side is the whole list as that side would leave it. */
export interface Conflict {
  readonly field: string;
  readonly base: unknown;
  readonly local: unknown;
  readonly remote: unknown;
  /** A quantity's figure and unit are one fact. This is the other of the two, which is settled along with `field`. */
  readonly tied?: { readonly field: string; readonly base: unknown; readonly local: unknown; readonly remote: unknown };
}

export type EntityMeta = {
  /** The server is not known to hold this record yet. */
  readonly isNew: boolean;
  /** For each field that differs from the server's copy, the server's value. */
  readonly base: Fields;
  /** For each field that `update` changed since the entity was read, the value that it had. `save` applies these. */
  readonly before: Fields;
  readonly conflicts: readonly Conflict[];
  /** Set on an entity from the device while it has unsent work. */
  readonly state?: SyncState;
  readonly error?: ErrorInfo;
  /** It has only the fields for lists and pickers: no more have been pulled so far, or a search was brief. */
  readonly partial?: boolean;
  /** After a brief search: the names of the assets in `location` and `parent`, by their ids. */
  readonly placeNames?: Readonly<Record<string, string>>;
};

/** Plain, frozen data. Times are RFC 3339 in UTC. Every asset has a boolean `archived`, whatever the version. */
export interface Entity {
  readonly id: string;
  /** Such as `log--harvest`. */
  readonly type: string;
  readonly attributes: Fields;
  readonly relationships: Readonly<Record<string, Relationship>>;
  readonly meta: EntityMeta;
}

/** A quantity's exact value. `decimal` is there only when it is exact, so 1/3 has none. */
export interface QuantityValue {
  readonly numerator: number;
  readonly denominator: number;
  readonly decimal?: string;
}

/** What is wrong with one field. */
export interface Issue {
  readonly field: string;
  readonly message: string;
}

export type ErrorCode =
  // Connecting
  | 'bad-address'
  | 'unreachable'
  | 'timeout'
  | 'not-farmos'
  | 'farmos-1'
  | 'api-off'
  | 'origin-not-allowed'
  | 'insecure-host'
  | 'foreign-origin'
  | 'redirected'
  | 'maintenance'
  | 'no-server'
  // Signing in
  | 'oauth-off'
  | 'unknown-client'
  | 'grant-not-allowed'
  | 'unknown-scope'
  | 'wrong-password'
  | 'sign-in-blocked'
  | 'no-access'
  | 'sign-in-required'
  | 'sign-in-cancelled'
  | 'sign-in-failed'
  // The server's answers
  | 'forbidden'
  | 'not-found'
  | 'already-exists'
  | 'refused'
  | 'too-large'
  | 'rate-limited'
  | 'server-error'
  | 'bad-answer'
  | 'send-failed'
  // Input
  | 'invalid'
  | 'limit'
  // The device
  | 'storage-unavailable'
  | 'storage-interrupted'
  | 'storage-full'
  | 'closed'
  // Sync
  | 'deleted-on-server'
  | 'lost-on-server'
  | 'field-removed'
  | 'upload-failed';

/** An error as plain data, which can be stored and passed between tabs. */
export interface ErrorInfo {
  readonly code: ErrorCode;
  readonly message: string;
  /** The HTTP status, where the server answered. */
  readonly status?: number;
  readonly issues?: readonly Issue[];
}

/** What a farm has lost of a record, by being put back to a backup. */
export interface Loss {
  /** The whole record, rather than edits to it. */
  readonly whole: boolean;
  /** It also has changes that were never sent, which letting it go drops too. */
  readonly edited: boolean;
  /** How many of its lost files are not on this device. */
  readonly missingFiles: number;
}

export type FieldKind =
  /** One line of text; `format` may say `uri` or `email`. */
  | 'string'
  /** Plain text of any length. */
  | 'text'
  /** `{ value, format }`, where `value` is HTML. */
  | 'html'
  | 'boolean'
  | 'integer'
  | 'number'
  /** A `QuantityValue`. */
  | 'fraction'
  | 'datetime'
  /** `YYYY-MM-DD`. */
  | 'date'
  /** One of `options`. */
  | 'option'
  /** `{ value }`, where `value` is WKT. */
  | 'geometry'
  /** Made of `properties`, as an ID tag is. */
  | 'object'
  | 'reference'
  | 'image'
  | 'file'
  | 'unknown';

export interface FieldOption {
  readonly value: string | number;
  readonly label: string;
}

export interface FieldDescriptor {
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  readonly kind: FieldKind;
  readonly relationship: boolean;
  /** The value is a list. */
  readonly multiple: boolean;
  /** The server refuses a record without it. A log's name is not required, since the server makes one up. */
  readonly required: boolean;
  /** The server works it out, as it does an asset's location. */
  readonly computed: boolean;
  /** Serial numbers, revisions, language, authorship: nothing that a form offers. */
  readonly bookkeeping: boolean;
  /** The farm has not said what it holds, so no form offers it. Its values are read and sent as they are. */
  readonly undescribed?: boolean;
  readonly options?: readonly FieldOption[];
  /** The entity that a reference points at, such as `asset` or `taxonomy_term`, where it is known. */
  readonly targetEntity?: string;
  /** The types that a reference may point at, such as `asset--equipment`. Empty where the server did not say. */
  readonly targets?: readonly string[];
  /** Only assets with `is_location` may be referred to. */
  readonly locationsOnly?: boolean;
  /** The file name endings that a stock server takes, in lower case. */
  readonly extensions?: readonly string[];
  readonly properties?: readonly FieldDescriptor[];
  readonly maxLength?: number;
  readonly format?: string;
  readonly default?: unknown;
}

export interface BundleSchema {
  /** Such as `log--lab_test`. */
  readonly type: string;
  readonly entity: string;
  readonly bundle: string;
  /** Such as "Lab test". */
  readonly label: string;
  readonly fields: Readonly<Record<string, FieldDescriptor>>;
  /** The farm could not give the schema, so it was pieced together. Until the type has a record, it may lack fields. */
  readonly incomplete?: boolean;
}

/**
 * Mongo-style: `$and $or $eq $ne $gt $gte $lt $lte $in $nin $contains $startsWith $endsWith $between`. A list means
 * "any of", null means "empty", `'owner.id'` follows a reference, and `type` chooses bundles. Text ignores letter case.
 */
export type Filter = Readonly<Record<string, unknown>> | readonly Readonly<Record<string, unknown>>[];

export type Sort = Readonly<Record<string, 'ASC' | 'DESC'>>;

/** Fills one relationship by finding or making its target. */
export type Lookup =
  | {
      readonly $find: Props;
      readonly $sort?: Sort;
      readonly $limit?: number;
      readonly $createIfNotFound?: boolean;
    }
  | { readonly $create: Props | readonly Props[] };

export type Lookups = Readonly<Record<string, Lookup>>;

export type FieldFiles = Readonly<Record<string, readonly File[]>>;

export interface WriteOptions {
  /** A plain object applies to each entity that has the field. */
  readonly subrequest?: Lookups | ((entity: Entity) => Lookups | undefined);
  /** A plain object applies to the last entity that has the field. */
  readonly files?: FieldFiles | ((entity: Entity) => FieldFiles | undefined);
}

export interface Subscription {
  unsubscribe(): void;
}

export type Observer<T> = ((value: T) => void) | { next?(value: T): void; error?(error: unknown): void };

/** Gives the current value soon after `subscribe`, and again whenever it changes. */
export interface Subscribable<T> {
  subscribe(observer: Observer<T>): Subscription;
}

export interface FarmUser {
  readonly id: string;
  readonly name: string;
}

export interface FarmInfo {
  readonly host: string;
  readonly name: string;
  /** Such as `3.1.0` or `2.x`. */
  readonly version: string;
  readonly systemOfMeasurement?: string;
  /** The id of the user that the server took the caller for. */
  readonly userId?: string;
  /** Every resource type that the API offers. */
  readonly types: readonly string[];
}
