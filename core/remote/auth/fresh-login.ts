// farmOS's OAuth module knows neither `prompt=login` nor `max_age`, and gives a code to whoever is logged in. So a fresh
// login goes by way of Drupal's own logout, which passes the browser on to its `destination`.
import { hasCode } from '../../model/errors.js';
import type { AuthContext } from './strategy.js';

/** From Drupal 10.3 on, a logout without a token must be confirmed. `/user/logout` would skip that, and log nobody out. */
const CONFIRMED = '/user/logout/confirm';

async function logoutPath({ request }: AuthContext): Promise<string> {
  try {
    const { status } = await request({ url: CONFIRMED, responseType: 'text', headers: { Accept: 'text/html' } });
    return status === 404 ? '/user/logout' : CONFIRMED;
  } catch (error) {
    if (hasCode(error, 'redirected')) return CONFIRMED;
    throw error;
  }
}

/** An address that ends the browser's login on the farm, and then goes on to `url`, a page of the farm. */
export async function afterLogout(context: AuthContext, url: string): Promise<string> {
  const { pathname, search } = new URL(url);
  return `${context.host}${await logoutPath(context)}?${new URLSearchParams({ destination: pathname + search })}`;
}
