import { pageWide } from '../../base/page-wide.js';

export type Release = () => void;

/**
 * Makes a draft one form's own, across tabs. Gives undefined if another form has it, at once or after `patience` ms.
 * A page without HTTPS has no Web Locks: there, only the forms of that page are kept apart.
 */
export function lockDraft(id: string, patience = 0): Promise<Release | undefined> {
  if (!navigator.locks) {
    const held = pageWide('held-drafts', () => new Set<string>());
    if (held.has(id)) return Promise.resolve(undefined);
    held.add(id);
    return Promise.resolve(() => held.delete(id));
  }
  const options = patience ? { signal: AbortSignal.timeout(patience) } : { ifAvailable: true };
  return new Promise((resolve) => {
    navigator.locks
      .request(`farm-elements-draft:${id}`, options, (lock) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      // The wait is over, and the other form keeps its draft.
      .catch(() => resolve(undefined));
  });
}
