// Loaded only when connecting has failed.
import { ConnectionError, hasCode } from '../model/errors.js';
import { logged } from '../model/logger.js';
import { isObject } from '../model/same.js';
import { foreignPage, isLoopback } from './address.js';
import { untilAborted, type Http } from './http.js';
import { notFarmos } from './info.js';

/** A request without CORS shows whether anything answers, though not what. */
async function answersOpaquely({ host, timeout }: Http, signal?: AbortSignal): Promise<boolean> {
  const init = {
    mode: 'no-cors',
    credentials: 'omit',
    cache: 'no-store',
    signal: AbortSignal.timeout(timeout),
  } as const;
  return untilAborted(
    signal,
    fetch(`${host}/api`, init).then(Boolean, () => false),
  );
}

async function whyUnreachable(http: Http, error: unknown, signal?: AbortSignal): Promise<unknown> {
  const { host } = http;
  const page = foreignPage(host);
  if (page?.startsWith('https:') && host.startsWith('http:') && !isLoopback(new URL(host))) {
    const message = `A secure page cannot call ${host}, which is not secure. Use the farm's https address.`;
    return new ConnectionError('insecure-host', message);
  }
  if (!page || http.options.adapter || !(await answersOpaquely(http, signal))) return error;
  return new ConnectionError(
    'origin-not-allowed',
    `${host} does not allow this site. If it is your farmOS, add ${page} to the allowed origins of its OAuth client, ` +
      'under Administration › Configuration › Web services › Consumers, and check that the modules farm_api and farm_api_oauth are on.',
  );
}

async function whatAnswers(http: Http, signal?: AbortSignal): Promise<ConnectionError> {
  const { host } = http;
  const look = (url: string) =>
    http
      .send({ url, signal, maxRedirects: 5, headers: { Accept: 'text/html, */*' } })
      .catch(logged('Looking at what answers at the farm’s address'));
  const [old, login] = await Promise.all([look('/farm.json'), look('/user/login')]);
  signal?.throwIfAborted();
  const page = typeof login?.data === 'string' ? login.data : '';
  const isFarm = /farmos|profiles\/farm/i.test(page);
  if ((isObject(old?.data) && 'api_version' in old.data) || (isFarm && /Drupal 7|Drupal\.settings/.test(page))) {
    return new ConnectionError('farmos-1', `${host} runs farmOS 1.x. Upgrade it to farmOS 2 or later.`);
  }
  if (!isFarm) return notFarmos(host);
  return new ConnectionError('api-off', `The API of ${host} is off. Turn on its module “farmOS API” (farm_api).`);
}

/** Finds the cause behind a failed `GET /api`, so that the message can give the remedy. */
export async function diagnose(http: Http, error: unknown, signal?: AbortSignal): Promise<unknown> {
  if (hasCode(error, 'unreachable')) return whyUnreachable(http, error, signal);
  return hasCode(error, 'not-found', 'bad-answer', 'forbidden', 'refused') ? whatAnswers(http, signal) : error;
}
