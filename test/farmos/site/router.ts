import { apiRoute } from '../api/routes.js';
import { runBatch } from '../api/subrequests.js';
import { authorizeRoute } from '../auth/authorize.js';
import {
  confirmLogoutRoute,
  confirmsLogout,
  csrfRoute,
  loginRoute,
  loginStatusRoute,
  logoutRoute,
} from '../auth/session.js';
import { tokenRoute } from '../auth/token.js';
import { html, json, type Call, type Reply } from '../exchange.js';
import type { State } from '../state.js';
import { badDayReply } from './bad-days.js';
import { notFound, page } from './layout.js';
import { download, frontPage, recordPage } from './pages.js';
import { sensorRoute } from './sensors.js';

type Handler = (state: State, call: Call) => Reply | undefined | Promise<Reply>;

const hasApi = ({ options }: State) => options.mode !== 'api-off';
const hasOauth = (state: State) => hasApi(state) && state.options.mode !== 'oauth-off';
const hasBatches = (state: State) => hasApi(state) && state.options.subrequests !== false;

const ROUTES: [path: RegExp, methods: string, handler: Handler, installed?: (state: State) => boolean][] = [
  [/^\/api(\/|$)/, 'GET, POST, PATCH, DELETE, PUT', apiRoute, hasApi],
  [/^\/subrequests$/, 'GET, POST', (state, call) => runBatch(state, call, route), hasBatches],
  [/^\/oauth\/token$/, 'POST', tokenRoute, hasOauth],
  [/^\/oauth\/authorize$/, 'GET, POST', authorizeRoute, hasOauth],
  [/^\/user\/login$/, 'GET, POST', loginRoute],
  [/^\/user\/logout$/, 'GET, POST', logoutRoute],
  [/^\/user\/logout\/confirm$/, 'GET, POST', confirmLogoutRoute, confirmsLogout],
  [/^\/user\/login_status$/, 'GET', loginStatusRoute],
  [/^\/session\/token$/, 'GET', csrfRoute],
  [/^\/system\/files\//, 'GET', download],
  [/^\/asset\/[^/]+\/data\/basic$/, 'GET, POST', sensorRoute],
  [/^\/(asset|log)\/\d+$/, 'GET', recordPage],
  [/^\/(dashboard|assets|logs)?$/, 'GET', frontPage],
];

export const NO_SUCH_PAGE = html(404, '<!DOCTYPE html><title>404 Not Found</title><h1>Not Found</h1>');

/** farmOS 1.x runs on Drupal 7, and describes itself at `/farm.json` to those who are logged in. */
function farmos1({ basePath }: State, { path }: Call): Reply {
  const known = ['/', '/farm.json', '/farm', '/user', '/user/login'].includes(path);
  const head = `<meta name="Generator" content="Drupal 7 (http://drupal.org)"><link rel="shortcut icon" href="${basePath}/profiles/farm/themes/farm_theme/favicon.ico">`;
  const title = known ? 'Access denied' : 'Page not found';
  const reply = html(
    known ? 403 : 404,
    `<!DOCTYPE html><html><head>${head}<title>${title} | farmOS</title></head><body><h1>${title}</h1><footer>Powered by farmOS</footer></body></html>`,
  );
  return { ...reply, headers: { ...reply.headers, 'x-generator': 'Drupal 7 (http://drupal.org)' } };
}

async function answer(state: State, call: Call): Promise<Reply> {
  const [, methods, handler] =
    ROUTES.find(([path, , , installed]) => path.test(call.path) && (installed?.(state) ?? true)) ?? [];
  if (!methods || !handler) {
    const wantsJson = call.query.get('_format') === 'json';
    return wantsJson
      ? json(404, { message: `No route found for "${call.method} ${call.path}"` })
      : notFound(state, call);
  }
  if (call.method === 'OPTIONS')
    return { status: 200, headers: { allow: methods, 'content-type': 'text/html; charset=UTF-8' } };
  if (call.caller.rejected) return page(state, call, { title: 'Client error', status: 401 });
  if (!methods.includes(call.method)) return page(state, call, { title: 'Client error', status: 405 });
  return badDayReply(state, call) ?? (await handler(state, call)) ?? notFound(state, call);
}

export async function route(state: State, call: Call): Promise<Reply> {
  if (state.options.mode === 'farmos1') return farmos1(state, call);
  if (state.options.mode === 'not-farmos')
    return call.path === '/'
      ? html(200, '<!DOCTYPE html><title>Seed catalogue</title><h1>Seed catalogue</h1>')
      : NO_SUCH_PAGE;
  const reply = await answer(state, call.method === 'HEAD' ? { ...call, method: 'GET' } : call);
  const generator = `Drupal ${state.version + 7} (https://www.drupal.org)`;
  return {
    ...reply,
    headers: { ...reply.headers, 'x-generator': generator, 'cache-control': 'must-revalidate, no-cache, private' },
  };
}

/** PATCH is not among the methods, and no header is exposed. The origins are a setting of the OAuth clients. */
export function corsHeaders(state: State, origin: string | null): Record<string, string> {
  if (!origin || !state.origins.has(origin) || state.options.mode) return {};
  return {
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-headers': 'Content-Type,Content-Disposition,Authorization,X-CSRF-Token',
    'access-control-allow-methods': 'GET,POST,PUT,DELETE,HEAD,OPTIONS',
    vary: 'Origin',
  };
}
