import { errorReply } from '../api/document.js';
import { html, Refusal, type Call, type Reply } from '../exchange.js';
import type { State } from '../state.js';

const CLOSED = 'This farm is closed for a little while.';

function closed(state: State, { path, query, caller }: Call): Reply {
  if (/^\/api(\/|$)/.test(path) && !path.endsWith('/schema')) {
    const reply = errorReply(state, new Refusal(503, CLOSED));
    return { ...reply, headers: { ...reply.headers, 'retry-after': '5' } };
  }
  if (caller.user) return { status: 302, headers: { location: `${state.basePath}/` } };
  if (query.has('_format')) return { status: 503, headers: { 'content-type': 'text/plain' }, body: CLOSED };
  return html(503, `<!DOCTYPE html><title>Closed</title><body class="maintenance-page">${CLOSED}</body>`);
}

/** What a farm answers in place of the route while it is in maintenance mode, or its caches are cold. */
export function badDayReply(state: State, call: Call): Reply | undefined {
  const { condition } = state;
  if (condition.maintenance) return closed(state, call);
  if (!call.caller.user || !call.path.startsWith('/api/') || !condition.coldAnswers) return undefined;
  condition.coldAnswers--;
  return errorReply(state, new Refusal(500, 'In this answer, leaked metadata was detected.'));
}
