import { html, json, JSON_API, type Reply } from '../exchange.js';

const ACTIONS = ['drop-request', 'drop-answer', 'close', 'twice', 'delay', 'hold', 'status', 'html'] as const;

export interface Fault {
  do: (typeof ACTIONS)[number];
  /** Without it, any method matches but OPTIONS. */
  method?: string;
  /** A substring of the path and query. */
  path?: string;
  /** A substring of the request's body. */
  body?: string;
  /** Let this many matching requests pass first. Default 0. */
  skip?: number;
  /** How many requests it strikes. Default 1; may be Infinity. */
  times?: number;
  /** Default 500 for `status` and 200 for `html`. */
  status?: number;
  /** The Retry-After header. */
  retryAfter?: number | string;
  /** For `delay`. Default 1000. */
  ms?: number;
  /** The server carries the request out first, and only the answer suffers. */
  after?: boolean;
  /** False leaves out the CORS headers, as a proxy's own error page does. */
  cors?: boolean;
}

export interface LoggedRequest {
  method: string;
  /** With the subdirectory and the query, percent-decoded. */
  path: string;
  /** The name of the user whose token or cookie was accepted. */
  user?: string;
  /** Empty for an upload. */
  body: string;
  /** Absent until it is answered, and for a dropped request or answer. */
  status?: number;
}

/** How a dropped request or answer ends. It is a TypeError, like the one `fetch` gives. */
export class ConnectionDropped extends TypeError {
  /** `plainly`: the socket just closes, after which a browser may send the request again by itself. */
  constructor(readonly plainly = false) {
    super('fetch failed: the connection was dropped');
  }
}

function replacement({ do: action, status = action === 'html' ? 200 : 500, retryAfter }: Fault): Reply {
  const reply =
    action === 'html'
      ? html(
          status,
          '<!DOCTYPE html><title>Gateway</title><h1>This page comes from something between you and the farm</h1>',
        )
      : json(
          status,
          { errors: [{ status: String(status), title: 'Error', detail: `The server answered ${status}.` }] },
          JSON_API,
        );
  if (retryAfter !== undefined) reply.headers['retry-after'] = String(retryAfter);
  return reply;
}

export class Faults {
  #armed: (Fault & { skip: number; times: number })[] = [];
  #held: { request: LoggedRequest; release(): void }[] = [];

  add(fault: Fault) {
    if (!ACTIONS.includes(fault.do)) throw new Error(`A fault's "do" must be one of ${ACTIONS.join(', ')}.`);
    this.#armed.push({ ...fault, skip: fault.skip ?? 0, times: fault.times ?? 1 });
  }

  clear() {
    this.#armed = [];
  }

  held(): LoggedRequest[] {
    return this.#held.map(({ request }) => ({ ...request }));
  }

  release() {
    for (const { release } of this.#held.splice(0)) release();
  }

  /** The first fault that strikes this request, if any. */
  take(request: LoggedRequest): Fault | undefined {
    return this.#armed.find((fault) => {
      const method = fault.method ? fault.method.toUpperCase() === request.method : request.method !== 'OPTIONS';
      const matches = method && request.path.includes(fault.path ?? '') && request.body.includes(fault.body ?? '');
      return matches && fault.skip-- <= 0 && fault.times-- > 0;
    });
  }

  async strike(fault: Fault, request: LoggedRequest, carryOut: () => Promise<Reply>): Promise<Reply> {
    if (fault.do === 'drop-request') throw new ConnectionDropped();
    const done = fault.after || ['drop-answer', 'close', 'twice'].includes(fault.do) ? await carryOut() : undefined;
    if (fault.do === 'drop-answer' || fault.do === 'close') throw new ConnectionDropped(fault.do === 'close');
    if (fault.do === 'twice') return carryOut();
    if (fault.do === 'status' || fault.do === 'html') return replacement(fault);
    await new Promise<void>((release) => {
      if (fault.do === 'hold') this.#held.push({ request, release });
      else setTimeout(release, fault.ms ?? 1000);
    });
    return done ?? carryOut();
  }
}
