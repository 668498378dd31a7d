import { hasCode } from '../../model/errors.js';
import { logged } from '../../model/logger.js';
import { signInRequired } from '../failure.js';
import type { AuthContext, Credentials } from './strategy.js';
import { requestToken, signInBlocked } from './token.js';

type Fields = Record<string, string>;

/** Drupal's limits, unless a site has changed them. */
const MOST_TRIES = 5;
const BLOCK_MS = 6 * 3_600_000;

/** When each sign-in was refused. farmOS 3.1 answers a blocked one just as it does a wrong password. */
const refusals = new Map<string, number[]>();

/**
 * A refresh revokes its token even if the answer never arrives, and no token can be had from another. So a password
 * gets two sign-ins while it is at hand, and one is kept as a spare.
 */
export async function signInWithPassword(context: AuthContext, given: Fields): Promise<Credentials> {
  const key = `${context.host} ${given.username?.toLowerCase()}`;
  const ask = () => requestToken(context, 'password', { ...given, scope: context.scope });
  const credentials = await ask().catch((error: unknown) => {
    if (!hasCode(error, 'wrong-password')) throw error;
    const recent = refusals.get(key)?.filter((time) => Date.now() - time < BLOCK_MS) ?? [];
    if (recent.length >= MOST_TRIES) throw signInBlocked();
    refusals.set(key, [...recent, Date.now()]);
    throw error;
  });
  refusals.delete(key);
  const spare = credentials.refreshToken ? await ask().catch(logged('Getting a spare sign-in')) : undefined;
  return spare ? { ...credentials, spareToken: spare.refreshToken } : credentials;
}

/** The two refresh tokens take turns, so that neither runs out unused. */
export async function refreshTokens(context: AuthContext, held: Credentials, secret: Fields): Promise<Credentials> {
  const [first, second] = [held.spareToken, held.refreshToken].filter((token) => typeof token === 'string');
  if (!first) throw signInRequired();
  const ask = (refresh_token: string) => requestToken(context, 'refresh_token', { refresh_token, ...secret });
  if (!second) return ask(first);
  try {
    return { ...(await ask(first)), spareToken: second };
  } catch (error) {
    if (hasCode(error, 'sign-in-required')) return ask(second);
    throw error;
  }
}
