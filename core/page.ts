// What core and the elements both keep in the page itself: a sign-in that returns to it, and drafts on their way.
export { relayCallback, RETURN_KEY } from './remote/auth/callback.js';
export { pendingPrefix } from './store/pending-drafts.js';
