import { escapeHtml, redirect, type Call, type Reply } from '../exchange.js';
import { page } from '../site/layout.js';
import type { State } from '../state.js';
import { secret } from './accounts.js';
import { missingParameter, oauthError, refuseScopes, scopesIn, unknownClient } from './token.js';

/** `/oauth/authorize`: sends the browser to log in, asks for consent, and returns it to the client with a code. */
export function authorizeRoute(state: State, call: Call): Reply {
  const { query, caller } = call;
  if (!query.get('client_id')) return missingParameter(state, 'client_id');
  const client = state.accounts.clients.find(({ id }) => id === query.get('client_id'));
  if (!client) return unknownClient(state);
  if (query.get('response_type') !== 'code' || !client.grants.includes('authorization_code')) {
    return oauthError(
      state,
      400,
      'unsupported_grant_type',
      'The authorization grant type is not supported by the authorization server.',
    );
  }
  const target = query.get('redirect_uri') ?? client.redirects[0];
  if (!target || !client.redirects.includes(target)) return unknownClient(state);
  const scopes = scopesIn(query);
  const refused = refuseScopes(state, scopes);
  if (refused) return refused;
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

  const back = new URL(target);
  if (form.get('op') === 'Deny') {
    back.searchParams.set('error', 'access_denied');
  } else {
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
    back.searchParams.set('code', code);
  }
  if (query.has('state')) back.searchParams.set('state', query.get('state') ?? '');
  return redirect(back.href);
}
