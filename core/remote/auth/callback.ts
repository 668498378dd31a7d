// The part of the browser flow that must run at once, and so is not loaded on demand.
import type { AuthContext } from './strategy.js';

export const CHANNEL = 'farm-elements-oauth';
export const RETURN_KEY = 'farm-elements-oauth-return';
export const ATTEMPT_KEY = 'farm-elements-oauth-attempt';
/** Starts the state of a popup's sign-in, so that the page in the popup knows what it is. */
export const POPUP_STATE = 'farm-popup-';
const HANDED_ON = '#farm-oauth=';

/** One sign-in under way. */
export interface Attempt {
  readonly host: string;
  readonly clientId: string;
  readonly redirectUri: string;
  readonly state: string;
  readonly verifier: string;
  /** It follows one whose tokens were lost, and no third will. */
  readonly isSecond?: boolean;
}

export interface Callback {
  readonly attempt: Attempt;
  readonly url: string;
}

const inPage = (): boolean => typeof document === 'object';

export const openSignInWindow = (): Window | null =>
  inPage() ? open('', '_blank', 'popup,width=520,height=720') : null;

/** In a popup that the farm has sent back to the embedding page, hands the answer to the page that opened it. */
export function relayCallback(): void {
  if (!inPage() || !new URLSearchParams(location.search).get('state')?.startsWith(POPUP_STATE)) return;
  new BroadcastChannel(CHANNEL).postMessage(location.href);
  close();
}

/** The farm's answer, if this page load ends a redirect that this farm began. It is taken out of the address bar. */
export function takeCallback({ host, clientId }: AuthContext): Callback | undefined {
  if (!inPage()) return undefined;
  const handedOn = location.hash.startsWith(HANDED_ON);
  if (!handedOn && !/[?&]state=/.test(location.search)) return undefined;
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT_KEY) ?? 'null') as Attempt | null;
  if (attempt?.host !== host || attempt.clientId !== clientId) return undefined;
  const url = handedOn ? decodeURIComponent(location.hash.slice(HANDED_ON.length)) : location.href;
  const page = new URL(sessionStorage.getItem(RETURN_KEY) ?? location.pathname, location.href);
  history.replaceState(history.state, '', page.pathname === location.pathname ? page : location.pathname);
  for (const key of [ATTEMPT_KEY, RETURN_KEY]) sessionStorage.removeItem(key);
  return { attempt, url };
}
