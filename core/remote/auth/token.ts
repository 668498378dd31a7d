import { AuthError } from '../../model/errors.js';
import { isObject } from '../../model/same.js';
import { failureOf, signInRequired } from '../failure.js';
import type { Answer } from '../http.js';
import type { AuthContext, Credentials } from './strategy.js';

/** The code was exchanged already: the request reached the farm twice, and the tokens were in the first answer. */
export class CodeSpent extends AuthError {}

export const signInBlocked = () =>
  new AuthError(
    'sign-in-blocked',
    'The farm blocks this sign-in after too many wrong tries, for up to six hours. Sign in on the farm’s page, or wait.',
  );

function refusal({ host, clientId, scope }: AuthContext, grant: string, answer: Answer): Error {
  const { status, data } = answer;
  const error = isObject(data) ? data.error : undefined;
  if (status >= 500 || (!error && grant === 'refresh_token')) return failureOf(answer);
  if (grant === 'refresh_token') return signInRequired();
  if (!error && (status === 404 || status === 405)) {
    const message = `OAuth is off on ${host}. Turn on its module “farmOS API OAuth2 Server” (farm_api_oauth).`;
    return new AuthError('oauth-off', message);
  }
  if (error === 'invalid_client') {
    const message = `The farm has no OAuth client “${clientId}”, or its secret or redirect address differs.`;
    return new AuthError('unknown-client', `${message} Add it under Consumers, or turn on farm_api_default_consumer.`);
  }
  if (error === 'unsupported_grant_type' || error === 'unauthorized_client') {
    const message = `The OAuth client “${clientId}” may not use the ${grant} grant.`;
    return new AuthError('grant-not-allowed', `${message} Allow it under Consumers, or sign in another way.`);
  }
  if (error === 'invalid_scope') {
    return new AuthError('unknown-scope', `The farm does not know the scope “${scope}”. Set one that it has.`);
  }
  if (/^flood_/.test(String(error))) return signInBlocked();
  if (isObject(data) && /code has been revoked/.test(String(data.hint))) {
    return new CodeSpent('sign-in-failed', 'The farm’s answer was lost on the way. Sign in again.');
  }
  if (grant === 'password' && (error === 'invalid_grant' || error === 'invalid_credentials')) {
    return new AuthError(
      'wrong-password',
      'The username or password is wrong. Check both. After five wrong tries, the farm refuses even the right one for a while.',
    );
  }
  return error
    ? new AuthError('sign-in-failed', `The farm refused the sign-in (${error}). Try again.`)
    : failureOf(answer);
}

export async function requestToken(
  context: AuthContext,
  grant: string,
  given: Record<string, string>,
): Promise<Credentials> {
  const data = new URLSearchParams({ grant_type: grant, client_id: context.clientId, ...given });
  const asked = Date.now();
  const answer = await context.request({
    method: 'POST',
    url: '/oauth/token',
    data,
    headers: { Accept: 'application/json' },
  });
  const { access_token, refresh_token, expires_in } = isObject(answer.data)
    ? answer.data
    : ({} as Record<string, unknown>);
  if (typeof access_token !== 'string') throw refusal(context, grant, answer);
  const life = Number(expires_in) * 1000;
  return {
    accessToken: access_token,
    refreshToken: refresh_token ?? given.refresh_token,
    ...(life > 0 && { refreshAt: asked + life - Math.min(60_000, life / 2) }),
  };
}

export const bearer = ({ accessToken }: Credentials) => ({ Authorization: `Bearer ${accessToken}` });
