import type { AxiosAdapter, AxiosRequestConfig } from 'axios';
import type { AssetState, HistoryOptions } from './history/index.js';
import type { Imports } from './imports/types.js';
import type { Jobs } from './jobs/types.js';
import type { CopyOptions, CopyPlan, RestoreReport } from './local/types.js';
import type {
  BundleSchema,
  Entity,
  FarmInfo,
  FarmUser,
  Issue,
  Props,
  Ref,
  Subscribable,
  WriteOptions,
} from './model/types.js';
import type { Time } from './model/time.js';
import type { Totals, TotalsOptions } from './model/totals.js';
import type { AuthStrategy, SignInInput, TokenStorage } from './remote/auth/strategy.js';
import type { Answer } from './remote/http.js';
import type { FetchOptions } from './remote/query-plan.js';
import type { FetchResult, Page } from './remote/query.js';
import type { Sensor } from './remote/sensor.js';
import type { LoadOptions } from './store/load.js';
import type { OutboxEntry } from './store/outbox/outbox.js';
import type { Removal } from './store/records/removals.js';
import type { SaveOptions } from './store/save.js';
import type { SearchOptions } from './store/search/options.js';
import type { SentEntry } from './store/state/values.js';
import type { SaveStep } from './store/steps.js';
import type { FarmStatus } from './sync/status.js';

export interface FarmOptions {
  /** The farm's address, as people paste it. */
  readonly host: string;
  /** Default: `farm`. */
  readonly clientId?: string;
  /** Default: `farm_manager farm_worker farm_viewer`, which suits each of those roles. */
  readonly scope?: string;
  /** Default: `oauth()`. */
  readonly auth?: AuthStrategy;
  /** Where the sign-in is kept. Default: IndexedDB, or memory where there is none. */
  readonly tokenStorage?: TokenStorage;
  /** Default: axios's `fetch` adapter. */
  readonly adapter?: AxiosAdapter;
  /** Sync on start, after a save, on reconnect and every five minutes. Default: true. */
  readonly autoSync?: boolean;
  /** How many days of done logs the device keeps. Default: 90. */
  readonly logDays?: number;
  /** Milliseconds that a request may take; uploads and batches get more. Default: 30,000. */
  readonly timeout?: number;
  /** Starts the name of every database. Farms with different prefixes share nothing. Default: `farm-elements`. */
  readonly storagePrefix?: string;
}

export interface LocalFarmOptions extends Pick<FarmOptions, 'storagePrefix'> {
  /** Any name. Farms of one name on one site are the same farm. */
  readonly local: string;
}

/** Calls that take one entity or a list, and answer in kind. */
export interface Write<Options> {
  (entity: Entity, options?: Options): Promise<Entity>;
  (entities: readonly Entity[], options?: Options): Promise<Entity[]>;
}

/** The calls for one kind of record. Device calls need a user who has signed in on this device. */
export interface Namespace {
  create(props: Props): Entity;
  update(entity: Entity, props: Props): Entity;
  merge(local: Entity, remote: Entity): Entity;
  validate(entity: Entity): Issue[];

  fetch(options?: FetchOptions): Promise<FetchResult>;
  iterate(options?: FetchOptions): AsyncGenerator<Entity, void>;
  pages(options?: FetchOptions): AsyncGenerator<Page, void>;
  send: Write<WriteOptions & { readonly signal?: AbortSignal }>;
  delete(bundle: string, id: string, options?: { readonly signal?: AbortSignal }): Promise<void>;

  get(id: string): Promise<Entity | undefined>;
  load(options?: LoadOptions): Promise<Entity[]>;
  search(text: string, options?: SearchOptions): Promise<Entity[]>;
  /** Gives an empty list while nobody is signed in. */
  watch(options?: LoadOptions): Subscribable<Entity[]>;
  save: Write<SaveOptions>;
  remove(id: string): Promise<void>;
  /**
   * Hides the record at once, and deletes it `after` some milliseconds unless that is undone. Default: 15,000. If the page
   * closes meanwhile, the next one that opens the farm deletes it.
   */
  removeLater(id: string, options?: { readonly after?: number }): Promise<Removal>;
  discard(id: string): Promise<void>;

  /**
   * Has the next sync read a record afresh, as is worth doing when an asset is shown: its location, group and stock can
   * change without a sign. With `autoSync`, that sync starts now. Asking again within five minutes does nothing.
   */
  refresh(id: string): Promise<void>;
  /** Pulls what matches, also from beyond `logDays`, and pushes. Offline, it gives what the device has. */
  sync(options?: LoadOptions): Promise<Entity[]>;
}

export interface AssetNamespace extends Namespace {
  /**
   * Where an asset was, in which group and with what stock, at a time that is by default now. Online, it first syncs and
   * fetches the older logs that decide.
   */
  stateAt(asset: string | Ref, time?: Time, options?: HistoryOptions): Promise<AssetState>;
}

export interface LogNamespace extends Namespace {
  /**
   * Adds up the quantities of done logs, unsent ones too. Online, it first syncs and fetches the older logs that the
   * filter asks for.
   */
  totals(options?: TotalsOptions): Promise<Totals>;
}

export interface FileNamespace extends Namespace {
  /** The bytes: from the device if it has them (unsent attachments included), else from the server. */
  download(file: Ref | Entity, options?: { readonly signal?: AbortSignal }): Promise<Blob>;
  /** Whether the device has the bytes, so that `download` needs no connection. */
  isOnDevice(file: Ref | Entity): Promise<boolean>;
}

export interface Auth {
  readonly user: FarmUser | undefined;
  /** With no arguments: the browser flow, or whatever the strategy does. Call it straight from a click. */
  signIn(input?: SignInInput): Promise<FarmUser>;
  /** Unsent work stays on the device for the same user's next sign-in; `unsent` says how many records that is. */
  signOut(options?: {
    /** Also delete this user's cache and drafts, unless there is unsent work. Default: false. */
    readonly erase?: boolean;
  }): Promise<{ unsent: number }>;
}

export interface Schemas {
  /** Loads every bundle's schema from the server. One that fails is in `rejected`, and is pieced together if it can be. */
  fetch(options?: { readonly signal?: AbortSignal }): Promise<{
    fulfilled: string[];
    rejected: { type: string; reason: Error }[];
  }>;
  /** Takes `log--harvest`, or `log` and `harvest`. */
  get(type: string, bundle?: string): BundleSchema | undefined;
  /** All bundles, or those of one entity, such as `log`. */
  list(entity?: string): BundleSchema[];
  subscribe: Subscribable<BundleSchema[]>['subscribe'];
}

export interface Outbox {
  list(): Promise<OutboxEntry[]>;
  watch(): Subscribable<OutboxEntry[]>;
  /** The last 30 logs, assets and plans that this device has sent, newest first. */
  history(): Promise<SentEntry[]>;
  /** Sends a failed record again. One that was deleted on the server is put back. */
  retry(id: string): Promise<void>;
  /** Drops a record's unsent changes, quantities and attachments. */
  discard(id: string): Promise<void>;
  resolve(id: string, field: string, value: unknown): Promise<void>;
  /** Undoes one of the last 30 `resolve`s, even if it has been sent: the conflict is back. It rejects if the field has changed since. */
  reopen(id: string, field: string): Promise<void>;
  /** All unsent work, attachments included. */
  export(): Promise<File>;
  /** Takes a file from `export` by the same farm and user. Importing it twice doubles nothing. */
  import(file: Blob): Promise<{ imported: number }>;
}

/** Anything that IndexedDB can hold, files included, kept for this farm and user alone. */
export interface Drafts {
  get<T>(key: string): Promise<T | undefined>;
  set(key: string, value: unknown): Promise<void>;
  delete(key: string): Promise<void>;
  keys(prefix?: string): Promise<string[]>;
}

/** What differs between a farm with a server and one without. Ask these, rather than which kind it is. */
export interface Capabilities {
  /** Saves go on to a server, which may have records that the device lacks. */
  readonly sync: boolean;
  /** It has users, who sign in and out. */
  readonly signIn: boolean;
  /** It has web pages of its own, at `host` and from `urlOf`. */
  readonly showPages: boolean;
  /** The device holds the only copy, and the farm has `backup`, `restore` and `erase`. */
  readonly backUp: boolean;
}

export interface Farm {
  /** The farm's address, with no slash at the end. For a farm with no server, `local://` and its name. */
  readonly host: string;
  /** Only a `LocalFarm` has this. */
  readonly local?: string;
  readonly can: Capabilities;
  /** Resolves once the stored sign-in and schemas have been read. It needs no network, and never rejects. */
  readonly ready: Promise<void>;
  readonly auth: Auth;
  readonly schema: Schemas;
  readonly status: FarmStatus & Subscribable<FarmStatus>;
  readonly outbox: Outbox;
  readonly drafts: Drafts;
  readonly jobs: Jobs;
  readonly imports: Imports;
  readonly meta: { isUnsynced(entity: Entity): boolean };

  readonly asset: AssetNamespace;
  readonly log: LogNamespace;
  readonly quantity: Namespace;
  readonly term: Namespace;
  readonly user: Namespace;
  readonly plan: Namespace;
  readonly file: FileNamespace;
  entity(name: string): Namespace;

  /** Saves records of any kinds, with their attachments, in one transaction. */
  save: Write<SaveOptions>;
  /** Saves and deletes thousands of records in one transaction, without freezing the page. Aborted, it keeps nothing. */
  saveInSteps(steps: Iterable<SaveStep>, options?: { readonly signal?: AbortSignal }): Promise<void>;
  /** Pushes and pulls everything. It resolves when the round is over; what failed is in the outbox and the status. */
  sync(): Promise<void>;
  info(options?: { readonly signal?: AbortSignal }): Promise<FarmInfo>;
  /** Any request to the farm, as the signed-in user. A relative `url` starts at the farm's address. */
  request<T = unknown>(config: string | AxiosRequestConfig): Promise<Answer<T>>;
  sensor(id: string, privateKey?: string): Sensor;
  /** The record's page in farmOS, once the server has it. */
  urlOf(entity: Entity): string | undefined;
  close(): void;
}

/** A farm that lives on this device alone. Nobody signs in, a save is final, and server calls reject with `no-server`. */
export interface LocalFarm extends Farm {
  /** Its name. */
  readonly local: string;
  /** A zip of every record, as JSON, and every file. */
  backup(): Promise<File>;
  /** Merges a backup into the farm. It deletes nothing, and doubles nothing. A file that it refuses changes nothing. */
  restore(file: Blob): Promise<RestoreReport>;
  /** What `copyTo` would do now. It asks that farm what it has of earlier copies, and changes no record. */
  planCopy(farm: Farm): Promise<CopyPlan>;
  /**
   * Queues everything in the outbox of a farm with a server, in one transaction. That farm's sync sends it. Called again,
   * it queues only what has changed here since. This farm stays as it is.
   */
  copyTo(farm: Farm, options?: CopyOptions): Promise<CopyPlan>;
  /** Deletes every record, file and draft of this farm from the device, for good. */
  erase(): Promise<void>;
}
