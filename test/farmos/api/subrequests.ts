import { mayRead } from '../auth/access.js';
import { isObject, json, parseJson, type Call, type Reply } from '../exchange.js';
import { clock } from '../records/store.js';
import type { State } from '../state.js';

interface Part {
  requestId: string;
  action: string;
  uri: string;
  headers?: Record<string, string>;
  body?: string;
  waitFor?: string[];
}

type Route = (state: State, call: Call) => Promise<Reply>;

const METHODS: Record<string, string> = {
  create: 'POST',
  update: 'PATCH',
  replace: 'PUT',
  delete: 'DELETE',
  exists: 'HEAD',
  discover: 'OPTIONS',
};
const TOKEN = /\{\{([^{}]+)\.[^{}]+@[^{}]+\}\}/;

/** Parts run level by level, each after all those that it waits for. Gives undefined if one can never run. */
function levelsOf(parts: Part[]): Part[][] | undefined {
  const levels: Part[][] = [];
  const done = new Set<string>();
  for (let waiting = parts; waiting.length;) {
    const level = waiting.filter(({ waitFor }) => (waitFor ?? []).every((id) => done.has(id)));
    if (!level.length) return undefined;
    for (const { requestId } of level) done.add(requestId);
    levels.push(level);
    waiting = waiting.filter((part) => !level.includes(part));
  }
  return levels;
}

/** The body is decoded and encoded again, so no JSON escape hides a token. */
const bodyOf = ({ body }: Part) => (body ? (JSON.stringify(parseJson(body)) ?? '') : '');

/** An address that might hold an encoded token is decoded whole, so an `&` in a value then ends that value. */
const uriOf = ({ uri }: Part) =>
  uri.includes('%7B%7B') && uri.includes('%7D%7D')
    ? (new URLSearchParams(`uri=${uri.replaceAll('&', '%26')}`).get('uri') ?? '')
    : uri;

function toCall(state: State, batch: Call, part: Part): Call {
  const url = new URL(part.uri, batch.base);
  const headers = new Headers(batch.headers);
  for (const [name, value] of Object.entries(part.headers ?? {})) headers.set(name, value);
  const text = bodyOf(part);
  return {
    ...batch,
    method: METHODS[part.action] ?? 'GET',
    path: url.pathname.startsWith(`${state.basePath}/`) ? url.pathname.slice(state.basePath.length) : url.pathname,
    // A part with a body loses its query string.
    query: text ? new URLSearchParams() : url.searchParams,
    headers,
    text,
    bytes: new TextEncoder().encode(text),
  };
}

interface Answer {
  headers: Record<string, string[]>;
  body: string;
}

/** What a client gets that forgets `?_format=json`. */
function multipart(answers: Answer[]): Reply {
  const boundary = crypto.randomUUID();
  const parts = answers.map(({ headers, body }) => {
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value.join()}\r\n`);
    return `--${boundary}\r\n${lines.join('')}\r\n${body}\r\n`;
  });
  return {
    status: 207,
    headers: { 'content-type': `multipart/related; boundary="${boundary}"` },
    body: `${parts.join('')}--${boundary}--`,
  };
}

/** `/subrequests`. It is no transaction: what ran before a failure stays done. */
export async function runBatch(state: State, call: Call, route: Route): Promise<Reply> {
  if (!mayRead(call.caller)) return json(403, { message: "The 'issue subrequests' permission is required." });
  const sent = parseJson(call.method === 'GET' ? (call.query.get('query') ?? '') : call.text);
  if (!Array.isArray(sent) || !sent.length || !sent.every((part) => isObject(part) && typeof part.uri === 'string')) {
    return json(500, { message: 'The blueprint must be a list of requests.' });
  }
  const levels = levelsOf(
    (sent as Part[]).map((part) => ({ ...part, uri: uriOf(part), requestId: part.requestId || crypto.randomUUID() })),
  );
  if (!levels) return json(400, { message: 'Waiting for unresolvable request. Abort.' });
  const answers = new Map<string, Answer>();
  call.loaded = new Map();
  for (const level of levels) {
    for (const part of level) {
      const token = TOKEN.exec(part.uri) ?? TOKEN.exec(bodyOf(part));
      if (token)
        return json(400, {
          message: `Unable to find specified request for a replacement ${token[1]}. Candidates are [].`,
        });
    }
    for (const part of level) {
      if (answers.size) state.interleavings.before(part);
      const { status, headers, body = '' } = await route(state, toCall(state, call, part));
      const date = new Date(clock.read()).toUTCString();
      const all = Object.entries({ ...headers, date, 'content-id': `<${part.requestId}>`, status: String(status) });
      answers.set(part.requestId, {
        headers: Object.fromEntries(all.map(([name, value]) => [name, [value]])),
        body: typeof body === 'string' ? body : new TextDecoder().decode(body),
      });
    }
  }
  return call.query.get('_format') === 'json'
    ? json(207, Object.fromEntries(answers))
    : multipart([...answers.values()]);
}
