// A browser clears a site's databases without a word. What was there is known only to a page that is still open, and to
// localStorage, which outlives a clearing for want of space. Where both are gone, the device looks new.
import { Dexie } from 'dexie';
import { uuid } from '../model/uuid.js';
import { STATE } from './state/keys.js';
import type { Store } from './store.js';

/** By the name of each user's database: a random mark that is also kept in it, and how many records were unsent. */
type Notes = Record<string, { readonly mark: string; readonly unsent: number }>;

async function markOf(store: Store): Promise<string> {
  return (
    (await store.state(STATE.databaseId)) ??
    store.write(async ({ tables: { state } }) => {
      const mark = ((await state.get(STATE.databaseId)) as string | undefined) ?? uuid();
      await state.put(mark, STATE.databaseId);
      return mark;
    })
  );
}

/** Notices that a database of one farm is no longer the one that it saw last. */
export class ClearingDetector {
  private remembered: Notes = {};

  constructor(private readonly key: string) {}

  /**
   * Takes the signed-in user's store, if there is one. Gives the number of unsent records that were cleared, or
   * undefined if nothing was. A loss is told until someone is signed in to hear of it.
   */
  async check(store: Store | undefined, unsent: number): Promise<number | undefined> {
    const mark = store && (await markOf(store));
    const kept: Notes = {};
    let lost: number | undefined;
    for (const [name, note] of Object.entries({ ...this.read(), ...this.remembered })) {
      const isThere = name === store?.name ? note.mark === mark : await Dexie.exists(name);
      if (!isThere) lost = (lost ?? 0) + note.unsent;
      // One that holds nothing unsent may be erased as its user signs out, and that is no loss.
      if (isThere ? note.unsent : !store) kept[name] = note;
    }
    if (store && mark) kept[store.name] = { mark, unsent };
    this.write((this.remembered = kept));
    return lost;
  }

  private read(): Notes {
    try {
      return JSON.parse(window.localStorage.getItem(this.key) ?? '{}');
    } catch {
      // There is no localStorage here, or something else has written under this key.
      return {};
    }
  }

  private write(notes: Notes): void {
    try {
      if (Object.keys(notes).length) window.localStorage.setItem(this.key, JSON.stringify(notes));
      else window.localStorage.removeItem(this.key);
    } catch {
      // A worker has no localStorage, and a page may be refused it.
    }
  }
}
