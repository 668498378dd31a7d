// A form keeps a draft's text in localStorage while its write to the database is under way, and a page that closes
// meanwhile leaves it there.

/** `owner` is the farm's host, a space and the user's id. */
export const pendingPrefix = (owner: string): string => `farm-elements draft ${owner} `;

/** Takes the name of a user's database, which ends with the owner. */
export function erasePendingDrafts(database: string): void {
  const owner = database.split(' ').slice(-2).join(' ');
  try {
    const { localStorage } = window;
    for (const key of Object.keys(localStorage)) if (key.startsWith(pendingPrefix(owner))) localStorage.removeItem(key);
  } catch {
    // Where there is no localStorage, or it is forbidden, no form has used it either.
  }
}
