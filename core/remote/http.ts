import axios, { type AxiosAdapter, type AxiosRequestConfig } from 'axios';
import { ConnectionError, ServerError, StorageError } from '../model/errors.js';

export interface Answer<T = unknown> {
  readonly status: number;
  /** By lower-case name. From another origin, farmOS lets a page see hardly any. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly data: T;
}

export interface HttpOptions {
  readonly host: string;
  readonly adapter?: AxiosAdapter;
  readonly timeout?: number;
  /** Send the browser's cookies. Otherwise a farmOS login would ride along with the token. */
  readonly cookies?: boolean;
}

export type Request = Omit<AxiosRequestConfig, 'signal' | 'headers'> & {
  readonly signal?: AbortSignal;
  readonly headers?: Readonly<Record<string, string>>;
};

export const JSON_API = 'application/vnd.api+json';

/** Seconds. A longer wait is the caller's to schedule. */
const LONGEST_WAIT = 20;

export function retryAfterOf({ headers }: Answer): number | undefined {
  const value = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(value)
    ? +value
    : (Date.parse(value) - (Date.parse(headers.date ?? '') || Date.now())) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.min(3600, Math.max(0, seconds));
}

export const rateLimited = (retryAfter?: number) =>
  new ServerError('rate-limited', 'The farm is busy and asked for a pause. Try again later.', {
    status: 429,
    retryAfter,
  });

export const closed = () => new StorageError('closed', 'This farm has been closed. Make a new one with createFarm.');

/** Requests to one farm and to nowhere else. Any status is an answer; only a missing one throws. */
export class Http {
  readonly host: string;
  readonly timeout: number;
  private readonly running = new Set<AbortController>();
  private isClosed = false;
  private notBefore = 0;

  constructor(readonly options: HttpOptions) {
    this.host = options.host;
    this.timeout = options.timeout ?? 30_000;
  }

  async send<T = unknown>(request: Request): Promise<Answer<T>> {
    const url = this.resolve(request.url ?? '');
    const controller = new AbortController();
    const abort = () => controller.abort(request.signal?.reason);
    request.signal?.throwIfAborted();
    if (this.isClosed) throw closed();
    request.signal?.addEventListener('abort', abort);
    this.running.add(controller);
    try {
      for (let tries = 1; ; tries++) {
        await this.waitTurn(controller.signal);
        const answer = await this.exchange<T>({ ...request, url }, controller);
        if (answer.status !== 429) return answer;
        const seconds = retryAfterOf(answer) ?? 2 ** (tries - 1);
        this.notBefore = Date.now() + seconds * 1000;
        if (tries === 3) throw rateLimited(seconds);
      }
    } finally {
      request.signal?.removeEventListener('abort', abort);
      this.running.delete(controller);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const controller of this.running) controller.abort(closed());
  }

  private resolve(path: string): string {
    const url = new URL(path.replace(/^\/(?!\/)/, ''), `${this.host}/`);
    if (url.origin === new URL(this.host).origin) return url.href;
    throw new ConnectionError(
      'foreign-origin',
      `Requests go only to the farm, ${this.host}, and not to ${url.origin}.`,
    );
  }

  private async waitTurn(signal: AbortSignal): Promise<void> {
    const wait = this.notBefore - Date.now();
    if (wait > LONGEST_WAIT * 1000) throw rateLimited(Math.ceil(wait / 1000));
    if (wait > 0) await untilAborted(signal, new Promise((resolve) => setTimeout(resolve, wait)));
  }

  private async exchange<T>(request: Request, controller: AbortController): Promise<Answer<T>> {
    const { timeout = this.timeout, maxRedirects = 0 } = request;
    const { signal } = controller;
    const late = () => new ConnectionError('timeout', `${this.host} did not answer in time. Check the connection.`);
    // Timed here, since a caller's own adapter may know no timeouts.
    const timer = setTimeout(() => controller.abort(late()), Math.min(timeout || Infinity, 2 ** 31 - 1));
    const sent = axios.request<T>({
      ...request,
      baseURL: undefined,
      adapter: this.options.adapter ?? 'fetch',
      // Firefox sends axios's User-Agent, which farmOS's CORS does not allow.
      headers: { Accept: JSON_API, ...request.headers, 'User-Agent': false },
      withCredentials: Boolean(this.options.cookies),
      withXSRFToken: false,
      fetchOptions: { cache: 'no-store' },
      validateStatus: null,
      timeout: 0,
      maxRedirects,
      signal,
    });
    try {
      const { status, headers, data } = await untilAborted(signal, sent);
      if (status >= 200 && (status < 300 || status >= 400 || status === 304)) {
        const named = Object.entries(headers ?? {}).map(([name, value]) => [name.toLowerCase(), String(value)]);
        return { status, data, headers: Object.fromEntries(named) };
      }
      const to = headers?.location ? ` to ${String(headers.location).split('?')[0]}` : '';
      throw new ConnectionError(
        'redirected',
        `${this.host} redirects${to}. Use the address that the browser ends up at.`,
      );
    } catch (error) {
      signal.throwIfAborted();
      // An adapter's own error holds the request, and with it the token.
      if (error instanceof ConnectionError) throw error;
      throw new ConnectionError('unreachable', `${this.host} cannot be reached. Check the connection and the address.`);
    } finally {
      clearTimeout(timer);
    }
  }
}

export function untilAborted<T>(signal: AbortSignal | undefined, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal?.reason);
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', stop));
  });
}
