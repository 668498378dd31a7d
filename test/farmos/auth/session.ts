import { isObject, json, parseJson, redirect, type Call, type Reply } from '../exchange.js';
import { serialOf, type Row } from '../records/store.js';
import { page } from '../site/layout.js';
import type { State } from '../state.js';
import { sessionId } from './access.js';
import { secret, type Session } from './accounts.js';

const withCookie = (reply: Reply, cookie: string): Reply => ({
  ...reply,
  headers: { ...reply.headers, 'set-cookie': `${cookie}; path=/; HttpOnly; SameSite=Lax` },
});

function open({ accounts }: State, user: Row, answer: (session: Session) => Reply): Reply {
  const id = secret();
  const session = { user, csrf: secret(), logout: secret() };
  accounts.sessions.set(id, session);
  return withCookie(answer(session), `${accounts.cookieName}=${id}; Max-Age=2000000`);
}

function loginByJson(state: State, call: Call): Reply {
  if (call.caller.user) return json(403, { message: 'This route can only be accessed by anonymous users.' });
  const sent = parseJson(call.text);
  const user = isObject(sent) && state.accounts.check(sent.name, sent.pass);
  if (!user) return json(400, { message: 'Sorry, unrecognized username or password.' });
  const current_user = { uid: String(serialOf(user)), name: user.values.name };
  return open(state, user, ({ csrf, logout }) => json(200, { current_user, csrf_token: csrf, logout_token: logout }));
}

export const LOGIN_FORM = `<form class="user-login-form" id="user-login-form" method="post">
  <p><label for="edit-name">Email or username</label> <input type="text" id="edit-name" name="name" required></p>
  <p><label for="edit-pass">Password</label> <input type="password" id="edit-pass" name="pass" required></p>
  <input type="hidden" name="form_id" value="user_login_form">
  <input type="submit" id="edit-submit" name="op" value="Log in">
</form>`;

/** A `destination` on this site takes the place of any redirect. */
function onward({ basePath }: State, { query, method }: Call, path = '/'): Reply {
  const destination = query.get('destination') ?? '';
  return redirect(/^\/(?![/\\])/.test(destination) ? destination : basePath + path, method === 'POST' ? 303 : 302);
}

/** `/user/login`, as a form and as JSON. */
export function loginRoute(state: State, call: Call): Reply {
  const posted = call.method === 'POST';
  if (posted && call.query.get('_format') === 'json') return loginByJson(state, call);
  if (call.caller.session) return onward(state, call);
  const form = new URLSearchParams(call.text);
  const user = posted && state.accounts.check(form.get('name'), form.get('pass'));
  if (user) return open(state, user, () => onward(state, call));
  const complaint = posted ? '<p role="alert">Unrecognized username or password.</p>' : '';
  return page(state, call, { title: 'Log in', body: complaint + LOGIN_FORM });
}

function logOut(state: State, call: Call, reply: Reply): Reply {
  state.accounts.sessions.delete(sessionId(state, call.headers));
  return withCookie(reply, `${state.accounts.cookieName}=deleted; Max-Age=0`);
}

/** Drupal 10.3 and later log out by a plain link only once that is confirmed. */
export const confirmsLogout = ({ version }: State): boolean => version >= 4;

/** `/user/logout` */
export function logoutRoute(state: State, call: Call): Reply {
  if (call.query.get('_format') === 'json') {
    return call.query.get('token') === call.caller.session?.logout
      ? logOut(state, call, { status: 204, headers: {} })
      : json(403, { message: "'csrf_token' URL query argument is invalid." });
  }
  if (confirmsLogout(state) && call.caller.session) return onward(state, call, '/user/logout/confirm');
  return logOut(state, call, onward(state, call));
}

/** `/user/logout/confirm`. To a visitor it is a forbidden page, on which farmOS offers the login. */
export function confirmLogoutRoute(state: State, call: Call): Reply {
  const isPosted = call.method === 'POST';
  if (!call.caller.session) {
    return isPosted
      ? loginRoute(state, call)
      : page(state, call, { title: 'Access denied', status: 403, body: LOGIN_FORM });
  }
  if (isPosted) return logOut(state, call, onward(state, call));
  const body = '<form id="user-logout-confirm" method="post"><input type="submit" name="op" value="Log out"></form>';
  return page(state, call, { title: 'Are you sure you want to log out?', body });
}

/** `/session/token`. A visitor gets a token too, though it is good for nothing. */
export const csrfRoute = (_: State, { caller }: Call): Reply => ({
  status: 200,
  headers: { 'content-type': 'text/plain; charset=UTF-8' },
  body: caller.session?.csrf ?? secret(),
});

/** `/user/login_status` */
export const loginStatusRoute = (_: State, { caller }: Call) =>
  json(200, caller.session ? 1 : 0, 'text/plain; charset=UTF-8');
