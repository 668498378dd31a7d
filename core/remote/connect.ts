import { hasCode } from '../model/errors.js';
import { logged } from '../model/logger.js';
import { isObject } from '../model/same.js';
import type { FarmInfo } from '../model/types.js';
import { candidateHosts, normalizeHost } from './address.js';
import { Http } from './http.js';
import { readInfo } from './info.js';

/** The cause behind a failure to reach the API; or the failure itself, where the means to find it cannot be loaded. */
export async function explain(http: Http, error: unknown, signal?: AbortSignal): Promise<unknown> {
  const doctor = await import('./diagnose.js').catch(logged('Loading the diagnosis of a connection'));
  return doctor ? doctor.diagnose(http, error, signal) : error;
}

/** Checks, without signing in, that a usable farmOS answers. */
export async function reach(http: Http, signal?: AbortSignal): Promise<FarmInfo> {
  try {
    return readInfo(http.host, await http.send({ url: '/api', signal }));
  } catch (error) {
    throw await explain(http, error, signal);
  }
}

export interface FindFarmOptions {
  readonly signal?: AbortSignal;
  /** Send the browser's cookies, so that `userId` says who is logged in. Default: false. */
  readonly cookies?: boolean;
}

/** Finds the farm behind an address as people paste it, or throws an error that says what is wrong with it. */
export async function findFarm(text: string, { signal, cookies }: FindFarmOptions = {}): Promise<FarmInfo> {
  let best: unknown;
  for (const host of candidateHosts(text)) {
    try {
      return await reach(new Http({ host, cookies }), signal);
    } catch (error) {
      if (!best || hasCode(error, 'farmos-1', 'api-off')) best = error;
      if (!hasCode(error, 'not-farmos', 'api-off', 'origin-not-allowed', 'redirected')) break;
    }
  }
  throw best;
}

/** Which ways to sign in the farm offers to a client. No password is tried. */
export async function signInMethods(
  host: string,
  { clientId = 'farm', signal }: { readonly clientId?: string; readonly signal?: AbortSignal } = {},
): Promise<{ password: boolean; browser: boolean }> {
  const http = new Http({ host: normalizeHost(host) });
  await reach(http, signal);
  // A grant that is on gets as far as missing its other parameters.
  const offers = async (grant_type: string) => {
    const data = new URLSearchParams({ grant_type, client_id: clientId });
    const answer = await http.send({ method: 'POST', url: '/oauth/token', data, signal });
    return isObject(answer.data) && answer.data.error === 'invalid_request';
  };
  const [password, browser] = await Promise.all([offers('password'), offers('authorization_code')]);
  return { password, browser };
}
