import { calculatePKCECodeChallenge, generateRandomCodeVerifier, generateRandomState } from 'oauth4webapi';
import { AuthError, hasCode } from '../../model/errors.js';
import { ATTEMPT_KEY, CHANNEL, POPUP_STATE, RETURN_KEY, type Attempt, type Callback } from './callback.js';
import { afterLogout } from './fresh-login.js';
import type { AuthContext, Credentials, OAuthOptions } from './strategy.js';
import { CodeSpent, requestToken } from './token.js';

interface FlowOptions extends OAuthOptions {
  readonly secret: Record<string, string>;
  readonly popup?: Window | null;
  readonly isSecond?: boolean;
  readonly fresh?: boolean;
}

const cancelled = (redirectUri: string) =>
  new AuthError(
    'sign-in-cancelled',
    `The sign-in was not finished. If the farm showed an error, add ${redirectUri} to its OAuth client's redirects.`,
  );

/** The answer comes over a channel of this origin, so neither `opener` nor a third-party cookie is needed. */
function awaitPopup(popup: Window, { state, redirectUri }: Attempt): Promise<string> {
  const channel = new BroadcastChannel(CHANNEL);
  let timer: ReturnType<typeof setInterval>;
  return new Promise<string>((resolve, reject) => {
    channel.onmessage = ({ data }) => String(data).includes(`state=${state}`) && resolve(data);
    let closedFor = 0;
    // The popup closes as it sends, and its message may come later than that shows.
    timer = setInterval(() => popup.closed && ++closedFor > 5 && reject(cancelled(redirectUri)), 300);
  }).finally(() => {
    clearInterval(timer);
    channel.close();
  });
}

export async function finish(
  context: AuthContext,
  { attempt, url }: Callback,
  options: FlowOptions,
): Promise<Credentials> {
  const answer = new URL(url).searchParams;
  const [code, error] = [answer.get('code'), answer.get('error')];
  if (error === 'access_denied') throw new AuthError('sign-in-cancelled', 'Access was not allowed on the farm.');
  if (answer.get('state') !== attempt.state) {
    throw new AuthError('sign-in-failed', 'The answer belongs to another sign-in than this one. Sign in again.');
  }
  if (!code) throw new AuthError('sign-in-failed', `The farm refused the sign-in (${error}). Try again.`);
  const proof = { code, code_verifier: attempt.verifier, redirect_uri: attempt.redirectUri };
  const exchange = () => requestToken(context, 'authorization_code', { ...proof, ...options.secret });
  // A second try after a lost answer shows whether the first one spent the code.
  const tokens = exchange().catch((error: unknown) =>
    hasCode(error, 'unreachable') ? exchange() : Promise.reject(error),
  );
  const fromLogin = (credentials: Credentials) => ({ ...credentials, fromLogin: true });
  return tokens.then(fromLogin, (error: unknown) => {
    // The farm remembers the login and the consent, so it gives another code without asking. The popup has closed by
    // now and no other would be allowed, so a page goes there itself. The farm's pages refuse to be shown in a frame.
    if (!(error instanceof CodeSpent) || attempt.isSecond || !(options.launch || top === self)) throw error;
    return signInWithBrowser(context, { ...options, redirectUri: attempt.redirectUri, popup: null, isSecond: true });
  });
}

export async function signInWithBrowser(context: AuthContext, options: FlowOptions): Promise<Credentials> {
  const { host, clientId, scope } = context;
  const { launch, popup, isSecond } = options;
  const page = globalThis.location?.href;
  if (launch ? !page && !options.redirectUri : typeof document !== 'object') {
    throw new AuthError('sign-in-failed', 'There is no page here to sign in on. Give a username and a password.');
  }
  if (!crypto.subtle) {
    throw new AuthError('sign-in-failed', "Signing in on the farm's page needs https. Use a password on this page.");
  }
  const redirectUri = new URL(options.redirectUri ?? location.pathname, page).href;
  const state = (popup ? POPUP_STATE : '') + generateRandomState();
  const attempt = { host, clientId, redirectUri, state, verifier: generateRandomCodeVerifier(), isSecond };
  const authorize = `${host}/oauth/authorize?${new URLSearchParams({
    response_type: 'code',
    client_id: clientId,
    redirect_uri: redirectUri,
    scope,
    state,
    code_challenge: await calculatePKCECodeChallenge(attempt.verifier),
    code_challenge_method: 'S256',
  })}`;
  const url = options.fresh && !isSecond ? await afterLogout(context, authorize) : authorize;
  if (launch) {
    const answer = await launch(url).catch(() => Promise.reject(cancelled(redirectUri)));
    return finish(context, { attempt, url: answer }, options);
  }
  if (popup) {
    popup.location.replace(url);
    return finish(context, { attempt, url: await awaitPopup(popup, attempt) }, options);
  }
  sessionStorage.setItem(ATTEMPT_KEY, JSON.stringify(attempt));
  sessionStorage.setItem(RETURN_KEY, location.href.split('#')[0] ?? '');
  location.assign(url);
  // The page is leaving. Only the back button brings it to life again.
  return new Promise((_, reject) => addEventListener('pageshow', () => reject(cancelled(redirectUri)), { once: true }));
}
