// A write to IndexedDB waits its turn behind a large photo or a sync, and is lost if the page closes first. localStorage
// takes it at once, and holds a draft's text for just as long as the write is under way.
import type { Farm } from '../../../core/index.js';
import { pendingPrefix } from '../../../core/page.js';

const keyOf = ({ host, auth }: Farm, key: string) => pendingPrefix(`${host} ${auth.user?.id}`) + key;

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    // It is full or forbidden, and the draft has only IndexedDB.
    return undefined;
  }
}

function withDates(this: Record<string, unknown>, name: string, value: unknown): unknown {
  return this[name] instanceof Date ? { $date: value } : value;
}

/** Gives the function that takes it out again, whoever is signed in by then. */
export function holdPending(farm: Farm, key: string, draft: object | undefined): () => void {
  const own = keyOf(farm, key);
  const release = () => withStorage((storage) => storage.removeItem(own));
  // An older copy must not stay behind where there is no room for this one.
  release();
  if (draft) withStorage((storage) => storage.setItem(own, JSON.stringify(draft, withDates)));
  return release;
}

export const pendingKeys = (farm: Farm): string[] =>
  withStorage(Object.keys)?.flatMap((key) => key.split(keyOf(farm, '')).slice(1)) ?? [];

export const readPending = <Draft>(farm: Farm, key: string): Draft | undefined =>
  withStorage((storage) =>
    JSON.parse(storage.getItem(keyOf(farm, key)) ?? '', (_, value) => (value?.$date ? new Date(value.$date) : value)),
  );
