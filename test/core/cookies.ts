import axios from 'axios';
import { sessionCookie } from '../../core/index.js';

/** Logs in as the farm's own form would. */
export async function logIn({
  url,
  username,
  password = username,
}: {
  url: string;
  username: string;
  password?: string;
}) {
  const answer = await fetch(`${url}/user/login?_format=json`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name: username, pass: password }),
  });
  return {
    cookie: answer.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; '),
  };
}

/** Node has no cookie jar, so an adapter plays the browser's. Setting `cookie` is logging in anew. */
export function browserOf({ cookie }: { cookie: string }) {
  const adapter = (config: any) =>
    axios.getAdapter('fetch')({ ...config, headers: config.headers.set('cookie', browser.cookie) });
  const browser = { cookie, options: { adapter, auth: sessionCookie() } };
  return browser;
}
