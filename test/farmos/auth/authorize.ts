import { escapeHtml, redirect, type Call, type Reply } from '../exchange.js';
import { page } from '../site/layout.js';
import type { State } from '../state.js';
import { SCOPES } from './access.js';
import { secret } from './accounts.js';
import { missingParameter, scopesIn, unknownClient, unsupportedGrant } from './token.js';

/** A redirect to 127.0.0.1 may use any port (RFC 8252). */
const withoutLoopbackPort = (address: string) => address.replace(/^(http:\/\/127\.0\.0\.1):\d+/, '$1');

/** `/oauth/authorize`: sends the browser to log in, asks for consent, and returns it to the client with a code. */
export function authorizeRoute(state: State, call: Call): Reply {
  const { query, caller } = call;
  const absent = ['client_id', 'scope'].find((name) => !query.get(name));
  if (absent) return missingParameter(state, absent);
  const client = state.accounts.clients.find(({ id }) => id === query.get('client_id'));
  if (!client) return unknownClient(state);
  if (query.get('response_type') !== 'code' || !client.grants.includes('authorization_code'))
    return unsupportedGrant(state);
  const target = query.get('redirect_uri') ?? (client.redirects.length === 1 ? client.redirects[0] : undefined);
  if (!target || !client.redirects.map(withoutLoopbackPort).includes(withoutLoopbackPort(target)))
    return unknownClient(state);
  const back = (name: string, value: string) => {
    const address = new URL(target);
    address.searchParams.set(name, value);
    if (query.has('state')) address.searchParams.set('state', query.get('state') ?? '');
    return redirect(address.href);
  };
  const scopes = scopesIn(query);
  if (scopes.some((scope) => !SCOPES.includes(scope))) return back('error', 'invalid_scope');
  const challenge = query.get('code_challenge');
  if (client.pkce && !challenge) return missingParameter(state, 'code_challenge');

  const here = `${state.basePath}/oauth/authorize?${query}`;
  const { session } = caller;
  if (!session) return redirect(`${state.basePath}/user/login?destination=${encodeURIComponent(here)}`);
  const form = new URLSearchParams(call.text);
  if (call.method !== 'POST' || form.get('form_token') !== session.csrf) {
    const body = `<form class="simple-oauth-authorize-form" id="simple-oauth-authorize-form" method="post" action="${escapeHtml(here)}">
      <p>The application ${escapeHtml(client.id)} asks for:</p>
      <ul>${scopes.map((scope) => `<li>${scope}</li>`).join('')}</ul>
      <input type="hidden" name="form_token" value="${session.csrf}">
      <input type="submit" id="edit-submit" name="op" value="Allow">
      <input type="submit" id="edit-cancel" name="op" value="Deny">
    </form>`;
    return page(state, call, { title: 'Grant Access to Client', body });
  }

  if (form.get('op') === 'Deny') return back('error', 'access_denied');
  const code = secret();
  const method = query.get('code_challenge_method');
  state.accounts.codes.set(code, {
    user: session.user,
    client,
    scopes,
    challenge,
    method,
    redirect: query.get('redirect_uri'),
  });
  return back('code', code);
}
