import type { Catalog } from '../model/catalog.js';
import { chunks, mapAtMost } from '../model/chunks.js';
import { hasCode } from '../model/errors.js';
import type { FarmInfo } from '../model/types.js';
import { foreignPage } from './address.js';
import type { Session } from './auth/session.js';
import { sendParts, type Sender } from './batch.js';
import type { Answer, Http, Request } from './http.js';
import { readInfo } from './info.js';

export interface RemoteOptions {
  readonly http: Http;
  readonly session: Session;
  readonly catalog: Catalog;
  /** Shared by every `Remote` of one farm. */
  readonly facts: Sender['facts'] & { info?: FarmInfo };
  readonly userId: string;
  readonly signal?: AbortSignal;
}

/** The farm's server as one user sees it, for the length of one call or one sync. */
export class Remote implements Sender {
  readonly host: string;
  readonly timeout: number;
  readonly catalog: Catalog;
  readonly facts: RemoteOptions['facts'];
  readonly userId: string;
  /** The login is a cookie, which can change hands or run out without any error. */
  readonly byCookie: boolean;
  /** How many requests have been begun. */
  requests = 0;

  constructor(private readonly options: RemoteOptions) {
    ({ host: this.host, timeout: this.timeout } = options.http);
    ({ catalog: this.catalog, facts: this.facts, userId: this.userId } = options);
    this.byCookie = options.session.cookies;
  }

  request<T = unknown>(request: Request): Promise<Answer<T>> {
    this.requests++;
    return this.options.session.request(this.userId, { signal: this.options.signal, ...request });
  }

  /** Throws unless requests are still taken as this user's. */
  confirmUser(): Promise<void> {
    return this.options.session.confirm(this.userId);
  }

  async fetchInfo(): Promise<FarmInfo> {
    return (this.facts.info = readInfo(this.host, await this.request({ url: '/api' })));
  }

  async info(): Promise<FarmInfo> {
    return this.facts.info ?? this.fetchInfo();
  }

  /** Reads many paths, `size` to a request and two requests at a time. */
  async read(paths: readonly string[], size = 50): Promise<Answer[]> {
    const even = Math.ceil(paths.length / Math.max(1, Math.ceil(paths.length / size)));
    return (await mapAtMost(2, chunks(paths, even), (some) => this.readTogether(some))).flat();
  }

  private async readTogether(paths: readonly string[]): Promise<Answer[]> {
    try {
      return await sendParts(
        this,
        paths.map((path) => ({ method: 'GET', path })),
      );
    } catch (error) {
      if (paths.length < 2) throw error;
      // If the farm answers a small request, then this one was too much for it or for the connection.
      if (hasCode(error, 'timeout')) await this.fetchInfo();
      else if (!(await this.blamesBatch(error))) throw error;
      const halves = chunks(paths, Math.ceil(paths.length / 2));
      return (await mapAtMost(1, halves, (half) => this.readTogether(half))).flat();
    }
  }

  /** From another origin a missing route fails in the preflight, as if the network had. A plain request needs none. */
  async lacksBatches(error: unknown): Promise<boolean> {
    if (!hasCode(error, 'unreachable') || !foreignPage(this.host)) return false;
    return (await this.options.http.send({ url: '/subrequests?_format=json' })).status === 404;
  }

  /** True when a batch failed as a whole although the server is up: it was too much, or one part brought it down. */
  async blamesBatch(error: unknown): Promise<boolean> {
    if (!hasCode(error, 'too-large', 'refused', 'server-error') || [502, 503].includes(error.status ?? 0)) return false;
    return Boolean(await this.fetchInfo());
  }
}
