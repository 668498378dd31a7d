import type { FarmOptions } from './api.js';
import { Device, type DeviceOptions, type Workspace } from './device.js';
import { ValidationError } from './model/errors.js';
import { logged } from './model/logger.js';
import { normalizeHost } from './remote/address.js';
import { Session } from './remote/auth/session.js';
import { oauth } from './remote/auth/strategies.js';
import type { StoredSignIn, TokenStorage } from './remote/auth/strategy.js';
import { Http, untilAborted } from './remote/http.js';
import { Remote } from './remote/remote.js';
import { StatusBoard } from './status.js';
import { Shared } from './store/shared.js';
import { Store } from './store/store.js';
import { ClearingDetector } from './store/clearing-detector.js';
import { SchemaKeeper } from './sync/schemas.js';
import { Syncer } from './sync/syncer.js';

function checkNumber(name: string, value: number | undefined): void {
  if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
    throw new ValidationError(`${name} must be a number that is not below 0, not ${JSON.stringify(value)}.`);
  }
}

/** All that differs between a farm with a server and one without. */
export interface LayerClasses extends Pick<DeviceOptions, 'Store' | 'Syncer'> {
  readonly Http: typeof Http;
  readonly SchemaKeeper: typeof SchemaKeeper;
  readonly normalizeHost: typeof normalizeHost;
}

const WITH_SERVER: LayerClasses = { Http, SchemaKeeper, Store, Syncer, normalizeHost };

/** The layers of one farm, wired together. The public calls are thin views of these. */
export class FarmLayers {
  readonly schemas: SchemaKeeper;
  readonly http: Http;
  readonly session: Session;
  readonly device: Device;
  readonly board: StatusBoard;
  readonly shared: Shared;
  private readonly closing = new AbortController();

  constructor(options: FarmOptions, classes = WITH_SERVER) {
    const {
      clientId = 'farm',
      scope = 'farm_manager farm_worker farm_viewer',
      storagePrefix = 'farm-elements',
    } = options;
    const { adapter, timeout, logDays = 90, autoSync = true, auth: strategy = oauth() } = options;
    checkNumber('logDays', logDays);
    checkNumber('timeout', timeout);
    this.schemas = new classes.SchemaKeeper();
    const host = classes.normalizeHost(options.host);
    const shared = (this.shared = new Shared(storagePrefix));
    const key = `${host} ${clientId} ${strategy.id ?? 'custom'}`;
    const reload = () =>
      void this.session.settled.then(() => this.session.reload()).catch(logged('Reading the sign-in again'));
    const kept: TokenStorage = options.tokenStorage ?? shared.slot<StoredSignIn>(key, reload);
    const otherTabs = globalThis.location && new BroadcastChannel(`${storagePrefix} ${key}`);
    const storage: TokenStorage = {
      get: () => kept.get(),
      set: async (signIn) => {
        await kept.set(signIn);
        if (!this.closing.signal.aborted) otherTabs?.postMessage(0);
      },
    };
    const http = (this.http = new classes.Http({ host, adapter, timeout, cookies: strategy.cookies }));
    const lock = <T>(task: () => Promise<T>) => shared.lock(`auth ${key}`, task);
    const session = (this.session = new Session({ http, clientId, scope, strategy, storage, lock }));
    const remoteFor = (userId: string) => this.remoteFor(userId);
    this.device = new Device({
      ...classes,
      session,
      shared,
      schemas: this.schemas,
      name: `${storagePrefix} ${host}`,
      logDays,
      autoSync,
      remoteFor,
    });
    this.board = new StatusBoard(
      session,
      this.device,
      new ClearingDetector(`${storagePrefix} ${host}`),
      this.closing.signal,
    );
    otherTabs?.addEventListener('message', reload);
    this.closing.signal.addEventListener('abort', () => {
      for (const part of [this.device, http, shared, otherTabs]) part?.close();
    });
  }

  /** The server as the signed-in user sees it. */
  async connect(signal?: AbortSignal): Promise<Remote> {
    const { id } = await untilAborted(signal, this.session.requireUser());
    await this.device.current.value?.ready;
    return this.remoteFor(id, signal);
  }

  /** The same, with the schemas loaded. Other calls may be waiting for those too, so `signal` does not stop that. */
  async server(signal?: AbortSignal): Promise<Remote> {
    const remote = await this.connect(signal);
    await untilAborted(signal, this.schemas.ensure(this.remoteFor(remote.userId), this.device.current.value?.store));
    return remote;
  }

  /** Runs a device call after which the status may differ. */
  async change<T>(task: (workspace: Workspace) => Promise<T>): Promise<T> {
    const result = await this.device.use(task);
    await this.board.refresh();
    return result;
  }

  /** Runs a device call that may leave something to send. */
  queue<T>(task: (workspace: Workspace) => Promise<T>): Promise<T> {
    return this.change((workspace) => task(workspace).finally(() => workspace.syncer.scheduler?.soon()));
  }

  close(): void {
    this.closing.abort();
  }

  private remoteFor(userId: string, signal?: AbortSignal): Remote {
    const { http, session, schemas } = this;
    return new Remote({ http, session, catalog: schemas.catalog, facts: schemas.facts, userId, signal });
  }
}
