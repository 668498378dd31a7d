import { escapeHtml, html, type Call, type Reply } from '../exchange.js';
import { serialOf } from '../records/store.js';
import type { State } from '../state.js';

interface Page {
  title: string;
  body?: string;
  status?: number;
}

/** A page with the marks by which a real farmOS page can be recognised. */
export function page({ version, basePath }: State, call: Call, { title, body = '', status = 200 }: Page): Reply {
  const { user } = call.caller;
  const settings = {
    path: {
      baseUrl: `${basePath}/`,
      pathPrefix: '',
      currentPath: call.path.slice(1) || 'dashboard',
      currentLanguage: 'en',
    },
    user: { uid: user ? String(serialOf(user)) : 0 },
  };
  const classes = [user && 'user-logged-in', `path-${call.path.split('/')[1] || 'frontpage'}`]
    .filter(Boolean)
    .join(' ');
  const account = user
    ? `<a href="${basePath}/user/logout">Log out</a>`
    : `<a href="${basePath}/user/login">Log in</a>`;
  const isRecord = status === 200 && /^\/(asset|log)\/\d+$/.test(call.path);
  return html(
    status,
    `<!DOCTYPE html>
<html lang="en" dir="ltr">
<head>
<meta charset="utf-8">
<meta name="Generator" content="Drupal ${version + 7} (https://www.drupal.org)">
<meta name="viewport" content="width=device-width, initial-scale=1.0">
<link rel="icon" href="${basePath}/profiles/farm/modules/core/ui/theme/favicon.ico">
${isRecord ? `<link rel="canonical" href="${escapeHtml(call.base + call.path)}">` : ''}
<title>${escapeHtml(title)} | Sample Farm</title>
<style>body { font: 1rem/1.5 system-ui; max-width: 40rem; margin: 2rem auto; padding: 0 1rem } label { display: block }</style>
</head>
<body data-gin-accent="green" class="${escapeHtml(classes)}">
<nav><a href="${basePath}/">Sample Farm</a> (a stand-in for farmOS ${version}) · ${account}</nav>
<main><h1 class="page-title">${escapeHtml(title)}</h1>${body}</main>
<footer><span>Powered by <a href="https://farmOS.org">farmOS</a></span></footer>
<script type="application/json" data-drupal-selector="drupal-settings-json">${JSON.stringify(settings).replaceAll('<', '\\u003C')}</script>
</body>
</html>`,
  );
}

export const notFound = (state: State, call: Call) => page(state, call, { title: 'Page not found', status: 404 });
export const denied = (state: State, call: Call) => page(state, call, { title: 'Access denied', status: 403 });
