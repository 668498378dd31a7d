import { identify } from './auth/access.js';
import { backupControls } from './control/backups.js';
import { Faults, type Fault, type LoggedRequest } from './control/faults.js';
import type { PartMatch } from './control/interleavings.js';
import { populate, type Counts } from './control/populate.js';
import { recordControls } from './control/records.js';
import { typeControls } from './control/types.js';
import type { Reply } from './exchange.js';
import type { FarmosOptions } from './options.js';
import { clock, type Values } from './records/store.js';
import { addSampleFarm } from './sample-farm.js';
import { corsHeaders, NO_SUCH_PAGE, route } from './site/router.js';
import { createState } from './state.js';

/** Updates the record with `fields`, or removes it. `path` defaults to the record's id. */
export type Edit = PartMatch & { id: string; fields?: Values; remove?: boolean };

function readable({ pathname, search }: URL) {
  try {
    return decodeURIComponent(pathname + search.replaceAll('+', ' '));
  } catch {
    return pathname + search;
  }
}

/** The caller stops waiting, but the server goes on with the request, as a real one does. */
function unlessAborted(answer: Promise<Response>, signal: AbortSignal) {
  return new Promise<Response>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    answer.then(resolve, reject);
  });
}

/** A farmOS without a socket. It answers for any host. */
export function createFarmos(options: FarmosOptions = {}) {
  const state = createState(options);
  const { accounts, basePath } = state;
  if (!options.empty) addSampleFarm(state, options.season);
  const records = recordControls(state);
  const faults = new Faults();
  let log: LoggedRequest[] = [];

  async function answer(request: Request): Promise<Response> {
    const { method, headers } = request;
    const url = new URL(request.url);
    const bytes = new Uint8Array(await request.arrayBuffer());
    const text = headers.get('content-type') === 'application/octet-stream' ? '' : new TextDecoder().decode(bytes);
    const user = identify(state, headers).user?.values.name as string | undefined;
    const entry: LoggedRequest = { method, path: readable(url), user, body: text };
    log.push(entry);

    const inside = `${url.pathname}/`.startsWith(`${basePath}/`);
    const path = url.pathname.slice(basePath.length).replace(/\/$/, '') || '/';
    const call = { method, base: url.origin + basePath, path, query: url.searchParams, headers, bytes, text };
    // The caller is identified again, since a token can be revoked while its request is held.
    const carryOut = async (): Promise<Reply> =>
      inside ? route(state, { ...call, caller: identify(state, headers) }) : NO_SUCH_PAGE;
    const fault = faults.take(entry);
    const { status, body, headers: own } = await (fault ? faults.strike(fault, entry, carryOut) : carryOut());
    entry.status = status;
    const cors = inside && fault?.cors !== false && corsHeaders(state, headers.get('origin'));
    const bodiless = method === 'HEAD' || [204, 205, 304].includes(status);
    return new Response(bodiless ? null : (body as BodyInit | undefined), {
      status,
      headers: { ...own, ...cors, date: new Date(clock.read()).toUTCString() },
    });
  }

  return {
    version: state.version,
    basePath,
    /** Rejects, as `fetch` does, when a fault drops the request or its answer. */
    async handle(request: Request): Promise<Response> {
      request.signal.throwIfAborted();
      return unlessAborted(answer(request), request.signal);
    },
    ...records,
    ...typeControls(state),
    ...backupControls(state),
    populate: (counts: Counts) => populate(state, counts),
    fault: (fault: Fault) => faults.add(fault),
    /** Disarms all faults and `betweenParts` edits. Held requests stay held. */
    clearFaults() {
      faults.clear();
      state.interleavings.clear();
    },
    held: () => faults.held(),
    release: () => faults.release(),
    /** Makes an edit once, in the middle of a batch: just before a matching part that is not the batch's first. */
    betweenParts(edit: Edit | (() => void), match: PartMatch = {}) {
      if (typeof edit === 'function') return state.interleavings.add(match, edit);
      const { id, fields = {}, remove, action = match.action, path = match.path ?? id } = edit;
      state.interleavings.add({ action, path }, () => (remove ? records.remove(id) : records.update(id, fields)));
    },
    /** Ends all access tokens, refresh tokens and cookie logins. */
    revokeTokens() {
      for (const token of accounts.accessTokens.values()) token.revoked = true;
      accounts.sessions.clear();
    },
    /** Ends all access tokens; refresh tokens still work. */
    expireTokens() {
      for (const token of accounts.accessTokens.values()) token.expires = 0;
    },
    maintenance: (on = true) => void (state.condition.maintenance = on),
    /** As it goes for a user whose language is not English: their next two answers about records are 500. */
    rebuildCaches: () => void (state.condition.coldAnswers = 2),
    allowOrigin: (origin: string) => void state.origins.add(origin),
    allowRedirect: (address: string) => void accounts.farm.redirects.push(address),
    requests: () => log.map((entry) => ({ ...entry })),
    clearRequests: () => void (log = []),
  };
}

export type Farmos = ReturnType<typeof createFarmos>;
