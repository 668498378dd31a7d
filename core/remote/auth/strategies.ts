import { AuthError } from '../../model/errors.js';
import { failureOf } from '../failure.js';
import { openSignInWindow, relayCallback, takeCallback } from './callback.js';
import { refreshTokens, signInWithPassword } from './password.js';
import type { AuthContext, AuthStrategy, OAuthOptions } from './strategy.js';
import { bearer, requestToken } from './token.js';

/** The password grant when `signIn` is given a username, and otherwise the authorization code grant with PKCE. */
export function oauth(options: OAuthOptions = {}): AuthStrategy {
  const secret: Record<string, string> = options.clientSecret ? { client_secret: options.clientSecret } : {};
  relayCallback();
  return {
    id: 'oauth',
    headers: bearer,
    async signIn(context, { username, password, fresh }) {
      if (username === undefined && password === undefined) {
        // A browser allows a popup only straight from the click.
        const popup = options.launch || options.mode === 'redirect' ? null : openSignInWindow();
        try {
          return await (
            await import('./browser-flow.js')
          ).signInWithBrowser(context, { ...options, popup, secret, fresh });
        } finally {
          popup?.close();
        }
      }
      if (!username?.trim() || !password) throw new AuthError('wrong-password', 'Give both a username and a password.');
      return signInWithPassword(context, { username: username.trim(), password, ...secret });
    },
    refresh: (context, credentials) => refreshTokens(context, credentials, secret),
    resume(context) {
      const callback = takeCallback(context);
      return callback && import('./browser-flow.js').then(({ finish }) => finish(context, callback, { secret }));
    },
  };
}

/** For scripts on a server. The secret is kept in memory only. */
export function clientCredentials({ clientSecret }: { readonly clientSecret: string }): AuthStrategy {
  const signIn = (context: AuthContext) =>
    requestToken(context, 'client_credentials', { client_secret: clientSecret, scope: context.scope });
  return { id: 'client', automatic: true, headers: bearer, signIn, refresh: signIn };
}

/** The farmOS login that the browser already has: on the farm's own pages, or in an extension. */
export function sessionCookie({ userId }: { readonly userId?: string } = {}): AuthStrategy {
  async function signIn({ request }: AuthContext) {
    const answer = await request({ url: '/session/token', responseType: 'text', headers: { Accept: 'text/plain' } });
    if (answer.status !== 200 || !/^[\w-]+$/.test(String(answer.data))) throw failureOf(answer);
    return { csrfToken: answer.data };
  }
  return {
    id: 'cookie',
    cookies: true,
    automatic: true,
    userId,
    // The token belongs to one login, so the server refuses a write once the cookie is someone else's.
    headers: ({ csrfToken }, { method }): Record<string, string> =>
      method === 'GET' ? {} : { 'X-CSRF-Token': String(csrfToken) },
    signIn,
    refresh: signIn,
  };
}
