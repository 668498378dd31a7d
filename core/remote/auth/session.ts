import { AuthError, hasCode } from '../../model/errors.js';
import { Signal } from '../../model/signal.js';
import type { FarmUser } from '../../model/types.js';
import { reach } from '../connect.js';
import { failureOf, isColdCache, isMaintenance, signInRequired } from '../failure.js';
import { untilAborted, type Answer, type Http, type Request } from '../http.js';
import { identify } from './identity.js';
import type { AuthContext, AuthStrategy, Credentials, SignInInput, StoredSignIn, TokenStorage } from './strategy.js';

export interface SessionOptions {
  readonly http: Http;
  readonly clientId: string;
  readonly scope: string;
  readonly strategy: AuthStrategy;
  readonly storage: TokenStorage;
  /** Runs one task at a time across everything that shares the storage. */
  readonly lock: <T>(task: () => Promise<T>) => Promise<T>;
}

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Who is signed in, and their requests. The storage holds the truth; `state` is undefined until that is known. */
export class Session {
  readonly state = new Signal<(StoredSignIn & { readonly error?: unknown }) | undefined>(undefined);
  /** The storage has been read. */
  readonly loaded: Promise<void>;
  /** Any sign-in that needs no user has been tried too. */
  readonly settled: Promise<void>;
  readonly cookies: boolean;
  private readonly context: AuthContext;
  private readonly automatic: boolean;

  constructor(private readonly options: SessionOptions) {
    const { http, clientId, scope, strategy } = options;
    this.context = { host: http.host, clientId, scope, request: (request) => http.send(request) };
    this.cookies = Boolean(strategy.cookies);
    this.automatic = strategy.automatic ?? !strategy.signIn;
    const fail = (error: unknown) => this.state.set({ ...this.state.value, error });
    const stored = this.read();
    this.loaded = stored.then((signIn) => signIn && this.state.set(signIn), fail);
    this.settled = this.loaded.then(async () => this.start(await stored)).catch(fail);
  }

  get user(): FarmUser | undefined {
    return this.state.value?.user;
  }

  /** Whoever is at the device now need not be the one whose login on the farm is still open in this browser. */
  private get needsFreshLogin(): boolean {
    const { user, loginOf } = this.state.value ?? {};
    return loginOf !== undefined && loginOf !== user?.id;
  }

  async signIn(input: SignInInput = {}): Promise<FarmUser> {
    const { strategy, http } = this.options;
    try {
      const wanted = this.needsFreshLogin ? { fresh: true, ...input } : input;
      return await this.adopt((await strategy.signIn?.(this.context, wanted)) ?? {});
    } catch (error) {
      // The cause may be that this is no farmOS at all, which is the better thing to say.
      if (hasCode(error, 'unreachable', 'bad-answer', 'oauth-off', 'not-found', 'forbidden', 'refused'))
        await reach(http);
      throw error;
    }
  }

  async signOut(): Promise<void> {
    await this.settled;
    await this.options.lock(async () => this.write({ loginOf: (await this.read())?.loginOf }));
  }

  /** Takes up what another tab has stored. */
  async reload(): Promise<StoredSignIn> {
    const stored = (await this.read()) ?? {};
    if (!same(stored, this.state.value)) this.state.set(stored);
    return stored;
  }

  /** The user whom requests are made as, signed in now if that needs nobody's help. */
  async requireUser(): Promise<FarmUser> {
    await this.settled;
    const { user, error } = this.state.value ?? {};
    if (user) return user;
    if (this.automatic && error) return this.signIn();
    throw signInRequired();
  }

  /** Sends as that user or not at all. */
  async request<T>(userId: string, request: Request): Promise<Answer<T>> {
    const held = await untilAborted(request.signal, this.credentialsOf(userId));
    const answer = await this.sendWith<T>(held, request);
    // A cookie that has run out gets 403, as any anonymous caller does.
    if (answer.status !== 401 && !(this.cookies && answer.status === 403)) return answer;
    const renewed = await untilAborted(request.signal, this.renew(userId, held));
    if (answer.status === 403 && same(renewed, held)) return answer;
    const second = await this.sendWith<T>(renewed, request);
    if (second.status === 401) throw signInRequired();
    return second;
  }

  /** Throws unless the cookie is still that user's. A token cannot change hands, so it needs no such check. */
  async confirm(userId: string): Promise<void> {
    if (this.cookies) await this.renew(userId, this.state.value?.credentials);
  }

  private async start(stored: StoredSignIn | undefined): Promise<void> {
    const resumed = this.options.strategy.resume?.(this.context);
    if (resumed) await this.adopt(await resumed);
    else if (!stored) await (this.automatic ? this.signIn() : this.state.set({}));
  }

  private async read(): Promise<StoredSignIn | undefined> {
    const { storage, strategy } = this.options;
    const stored = (await storage.get()) ?? undefined;
    return strategy.userId && stored?.user?.id !== strategy.userId && !this.user ? undefined : stored;
  }

  private async write({ loginOf, ...rest }: StoredSignIn): Promise<void> {
    const signIn = loginOf ? { ...rest, loginOf } : rest;
    await this.options.storage.set(signIn);
    this.state.set(signIn);
  }

  private async sendWith<T>(credentials: Credentials, request: Request): Promise<Answer<T>> {
    const method = request.method?.toUpperCase() ?? 'GET';
    const headers = await this.options.strategy.headers(credentials, { method });
    const { http } = this.options;
    const send = () => http.send<T>({ ...request, headers: { ...request.headers, ...headers } });
    const answer = await send().catch(async (error: unknown) => {
      // In maintenance mode only the API says so. A signed-in user is sent to the front page from everywhere else.
      if (!hasCode(error, 'redirected')) throw error;
      const root = await http.send({ url: '/api', signal: request.signal }).catch(() => Promise.reject(error));
      throw isMaintenance(root) ? failureOf(root) : error;
    });
    return method === 'GET' && isColdCache(answer) ? send() : answer;
  }

  private whoHolds(credentials: Credentials, known?: FarmUser): Promise<FarmUser | undefined> {
    return identify((url) => this.sendWith(credentials, { url }), { ...this.context, cookies: this.cookies, known });
  }

  private async adopt(credentials: Credentials): Promise<FarmUser> {
    // The credentials are good, and a passing failure should not cost the user their sign-in.
    const user = await this.whoHolds(credentials).catch((error: unknown) => {
      if (hasCode(error, 'server-error')) return this.whoHolds(credentials);
      throw error;
    });
    if (!user) throw new AuthError('sign-in-required', `Log in to ${this.context.host} in this browser first.`);
    await this.options.lock(async () => {
      const loginOf = this.cookies || credentials.fromLogin ? user.id : (await this.read())?.loginOf;
      await this.write({ user, credentials, loginOf });
    });
    return user;
  }

  private async credentialsOf(userId: string): Promise<Credentials> {
    const { user, credentials } = await this.reload();
    if (user?.id !== userId) throw signInRequired();
    if (!credentials) return this.renew(userId, credentials);
    if (!(Date.now() >= (credentials.refreshAt ?? Infinity))) return credentials;
    // The old token may still be good where the refresh could not be made.
    return this.renew(userId, credentials).catch((error: unknown) => {
      if (hasCode(error, 'server-error', 'bad-answer')) return credentials;
      throw error;
    });
  }

  /** Each refresh revokes the last token, so whoever finds newer credentials than the failed ones takes those. */
  private renew(userId: string, failed: Credentials | undefined): Promise<Credentials> {
    return this.options.lock(async () => {
      const stored = await this.reload();
      if (stored.user?.id !== userId) throw signInRequired();
      if (stored.credentials && !same(stored.credentials, failed)) return stored.credentials;
      const renewed = await this.refreshed(stored).catch((error: unknown): StoredSignIn => {
        if (error instanceof AuthError) return { user: stored.user };
        throw error;
      });
      const next = { ...renewed, loginOf: stored.loginOf };
      if (!same(next, stored)) await this.write(next);
      if (!next.credentials || next.user?.id !== userId) throw signInRequired();
      return next.credentials;
    });
  }

  private async refreshed({ user, credentials }: StoredSignIn): Promise<StoredSignIn> {
    const { strategy } = this.options;
    if (credentials && strategy.refresh && !this.cookies) {
      return { user, credentials: await strategy.refresh(this.context, credentials) };
    }
    if (!this.automatic) return { user };
    // The user is asked for after the credentials, so that these can never be a later login's.
    const fresh = (await strategy.signIn?.(this.context, {})) ?? {};
    const holder = await this.whoHolds(fresh, user);
    return holder ? { user: holder, credentials: fresh } : { user };
  }
}
