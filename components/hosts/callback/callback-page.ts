// The page that the farm sends people back to, for sites that would rather register one address than every page.
import { relayCallback, RETURN_KEY } from '../../../core/page.js';

relayCallback();

// A popup gets a copy of its opener's storage, but has closed by now.
const page = closed ? null : sessionStorage.getItem(RETURN_KEY);
if (page && new URL(page, location.href).origin === location.origin) {
  location.replace(`${page}#farm-oauth=${encodeURIComponent(location.href)}`);
} else {
  // The code is of no use without its sign-in's verifier, but need not stay in the history.
  history.replaceState(null, '', location.pathname);
}
