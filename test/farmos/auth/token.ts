import { json, type Call, type Reply } from '../exchange.js';
import type { State } from '../state.js';
import { SCOPES } from './access.js';
import { secret, type Client, type Code, type Grant } from './accounts.js';

function oauthError({ version }: State, status: number, error: string, description: string, hint?: string) {
  return json(status, {
    error,
    error_description: description,
    hint,
    message: version === 3 ? description : undefined,
  });
}

export const unknownClient = (state: State) => oauthError(state, 401, 'invalid_client', 'Client authentication failed');

export const missingParameter = (state: State, name: string) =>
  oauthError(state, 400, 'invalid_request', 'A parameter is missing or malformed.', `Check the \`${name}\` parameter`);

export const unsupportedGrant = (state: State) =>
  oauthError(
    state,
    400,
    'unsupported_grant_type',
    'The authorization grant type is not supported by the authorization server.',
    'Check that all required parameters have been provided',
  );

export const scopesIn = (form: URLSearchParams) => (form.get('scope') ?? '').split(' ').filter(Boolean);

function refuseScopes(state: State, scopes: string[]): Reply | undefined {
  const unknown = scopes.find((scope) => !SCOPES.includes(scope));
  if (!unknown) return undefined;
  return oauthError(
    state,
    400,
    'invalid_scope',
    'The requested scope is invalid, unknown, or malformed',
    `Check the \`${unknown}\` scope`,
  );
}

function issue({ accounts }: State, { user, client, scopes }: Grant): Reply {
  const token = { user, client, scopes, expires: Date.now() + client.seconds * 1000 };
  const access_token = secret();
  const refresh_token = client.grants.includes('refresh_token') ? secret() : undefined;
  accounts.accessTokens.set(access_token, token);
  if (refresh_token) accounts.refreshTokens.set(refresh_token, token);
  return json(200, { token_type: 'Bearer', expires_in: client.seconds, access_token, refresh_token });
}

async function challengeOf({ method }: Code, verifier: string) {
  if (method !== 'S256') return verifier;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier)));
  return btoa(String.fromCharCode(...digest))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

type GrantType = (state: State, client: Client, form: URLSearchParams) => Reply | Promise<Reply>;

const password: GrantType = (state, client, form) => {
  const absent = ['username', 'password'].find((name) => !form.has(name));
  if (absent) return missingParameter(state, absent);
  const { wrongTries } = state.accounts;
  const name = String(form.get('username')).toLowerCase();
  const tries = wrongTries.get(name) ?? 0;
  // The password grant of 3.1 does not say that it blocks. Later releases of that module do.
  if (tries >= 5 && state.version === 4) return oauthError(state, 403, 'flood_user_blocked', 'Too many wrong tries.');
  const user = tries < 5 && state.accounts.check(name, form.get('password'));
  wrongTries.set(name, user ? 0 : tries + 1);
  if (!user) return oauthError(state, 400, 'invalid_grant', 'The user credentials were incorrect.');
  return issue(state, { user, client, scopes: scopesIn(form) });
};

const refresh_token: GrantType = (state, client, form) => {
  if (!form.get('refresh_token')) return missingParameter(state, 'refresh_token');
  const token = state.accounts.refreshTokens.get(form.get('refresh_token') ?? '');
  if (!token || token.revoked || token.client !== client) {
    const [status, error] = state.version === 3 ? [401, 'invalid_request'] : [400, 'invalid_grant'];
    const hint = token?.revoked ? 'Token has been revoked' : 'Cannot decrypt the refresh token';
    return oauthError(state, status, error, 'The refresh token is invalid.', hint);
  }
  token.revoked = true;
  return issue(state, token);
};

const authorization_code: GrantType = async (state, client, form) => {
  const refuse = (error: string, hint: string) =>
    oauthError(state, 400, error, 'The authorization code was refused.', hint);
  const code = state.accounts.codes.get(form.get('code') ?? '');
  if (code?.client !== client) return missingParameter(state, 'code');
  const verifier = form.get('code_verifier');
  const verified = !code.challenge || (await challengeOf(code, verifier ?? '')) === code.challenge;
  if (code.used)
    return refuse(state.version === 3 ? 'invalid_request' : 'invalid_grant', 'Authorization code has been revoked');
  if (code.redirect && code.redirect !== form.get('redirect_uri')) return missingParameter(state, 'redirect_uri');
  if (!verified)
    return verifier
      ? refuse('invalid_grant', 'Failed to verify `code_verifier`.')
      : missingParameter(state, 'code_verifier');
  code.used = true;
  return issue(state, code);
};

const client_credentials: GrantType = (state, client) =>
  issue(state, { user: state.accounts.users.manager, client, scopes: ['farm_manager'] });

const GRANT_TYPES = new Map(Object.entries({ password, refresh_token, authorization_code, client_credentials }));

/** `POST /oauth/token` */
export function tokenRoute(state: State, call: Call) {
  const form = new URLSearchParams(call.text);
  if (!form.get('client_id')) return missingParameter(state, 'client_id');
  const client = state.accounts.clients.find(({ id }) => id === form.get('client_id'));
  if (!client) return unknownClient(state);
  const name = form.get('grant_type') ?? '';
  const grant = GRANT_TYPES.get(name);
  if (!grant || !client.grants.includes(name) || (name === 'password' && state.options.passwordGrant === false)) {
    return unsupportedGrant(state);
  }
  if (client.secret && client.secret !== form.get('client_secret')) return unknownClient(state);
  return refuseScopes(state, scopesIn(form)) ?? grant(state, client, form);
}
