import { mayRead, mayView } from '../auth/access.js';
import { LOGIN_FORM } from '../auth/session.js';
import { escapeHtml, type Call, type Reply } from '../exchange.js';
import { fileUrl } from '../records/files.js';
import { processText } from '../records/present.js';
import { serialOf, targetsIn, type Row } from '../records/store.js';
import type { State } from '../state.js';
import { denied, notFound, page } from './layout.js';

function list({ basePath }: State, title: string, rows: readonly Row[]) {
  const items = rows.map(
    (row) => `<li><a href="${basePath}/${row.entity}/${serialOf(row)}">${escapeHtml(row.values.name)}</a></li>`,
  );
  return items.length ? `<h2>${title}</h2><ul>${items.join('')}</ul>` : '';
}

/** A visitor gets 403 and a login form, on the front page too. */
function askToLogIn(state: State, call: Call): Reply {
  const action = `${state.basePath}/user/login?destination=${encodeURIComponent(state.basePath + call.path)}`;
  const body = call.caller.user ? '' : LOGIN_FORM.replace('method=', `action="${action}" method=`);
  return page(state, call, { title: 'Access denied', status: 403, body });
}

export function frontPage(state: State, call: Call): Reply {
  if (!mayRead(call.caller)) return askToLogIn(state, call);
  const latest = (entity: string) =>
    state.store
      .all(entity)
      .slice(-50)
      .reverse()
      .filter((row) => !row.hidden);
  return page(state, call, {
    title: 'Dashboard',
    body: list(state, 'Logs', latest('log')) + list(state, 'Assets', latest('asset')),
  });
}

/** `/asset/N` and `/log/N` */
export function recordPage(state: State, call: Call): Reply {
  const [, entity = '', serial] = call.path.split('/');
  const row = state.store.all(entity).find((each) => serialOf(each) === Number(serial));
  if (!row) return notFound(state, call);
  if (!mayView(state, call.caller, row)) return askToLogIn(state, call);
  const notes = row.values.notes as Parameters<typeof processText>[0] | undefined;
  const logs = [...(row.referrers ?? [])].filter((each) => each.entity === 'log' && !each.hidden);
  const content =
    (notes ? processText(notes) : '') +
    list(state, 'Assets', targetsIn(row.values, 'asset')) +
    list(state, 'Logs', logs);
  return page(state, call, { title: String(row.values.name), body: `<div class="${entity}">${content}</div>` });
}

/** `/system/files/…`: files are private. */
export function download(state: State, call: Call): Reply {
  const file = state.store.all('file--file').find(({ values }) => fileUrl('', String(values.uri)) === call.path);
  if (!file) return notFound(state, call);
  if (!file.referrers?.size || !mayView(state, call.caller, file)) return denied(state, call);
  return { status: 200, headers: { 'content-type': String(file.values.filemime) }, body: file.bytes };
}
