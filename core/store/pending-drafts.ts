// A form keeps a draft's text in localStorage while its write to the database is under way, and a page that closes
// meanwhile leaves it there.

/** `owner` is the farm's host, a space and the user's id. */
export const pendingPrefix = (owner: string): string => `farm-elements draft ${owner} `;

export function erasePendingDrafts(owner: string): void {
  try {
    const { localStorage } = window;
    for (const key of Object.keys(localStorage)) if (key.startsWith(pendingPrefix(owner))) localStorage.removeItem(key);
  } catch {
    // Where there is no localStorage, or it is forbidden, no form has used it either.
  }
}
