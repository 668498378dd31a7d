import type { Farm } from '../../../core/index.js';
import { isObject, logged } from '../../../core/model/index.js';
import { lockDraft } from './draft-lock.js';
import { draftPrefix, type Entry, type StoredDraft, type StoredFile } from './entry.js';
import { holdPending, pendingKeys, readPending } from './pending-draft.js';

/** How long the page before a reload, or a popup that is closing, may take to let go of its draft. */
const HANDOVER_MS = 2000;

const idIn = (key: string): string => key.slice(key.lastIndexOf(':') + 1);

/** Deletes the files of drafts that were saved just before their page closed. */
async function sweep({ drafts }: Farm, keys: string[]): Promise<void> {
  const alive = new Set(keys.filter((key) => key.startsWith('form:')).map(idIn));
  const orphans = keys.filter((key) => key.startsWith('form-file:') && !alive.has(key.split(':')[1] ?? ''));
  await Promise.allSettled(orphans.map((key) => drafts.delete(key)));
}

/** Takes over one draft, unless another form has it or the user has begun anew. Gives the names of files it lacks. */
async function adopt(entry: Entry, key: string, patience?: number): Promise<string[] | undefined> {
  const { drafts } = entry.farm;
  const release = await lockDraft(idIn(key), patience);
  if (!release) return undefined;
  try {
    const pending = readPending<StoredDraft>(entry.farm, key);
    if (pending && entry.isOpen) await drafts.set(key, pending).then(() => holdPending(entry.farm, key, undefined));
    // Read under the lock, since its last owner may have saved it meanwhile.
    const draft = await drafts.get<StoredDraft>(key);
    if (draft?.version !== 1) return undefined;
    const files = new Map<Blob, string>();
    const lost: string[] = [];
    const values: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(draft.values)) {
      const items = [];
      for (const item of Array.isArray(value) ? value : [value]) {
        const stored = isObject(item) && 'storedFile' in item ? (item as unknown as StoredFile) : undefined;
        const file = stored && (await drafts.get<Blob>(stored.storedFile));
        if (file) files.set(file, stored.storedFile);
        if (stored && !file) lost.push(stored.name);
        else items.push(file ?? item);
      }
      values[name] = Array.isArray(value) ? items : items[0];
    }
    if (!entry.isOpen || entry.kept) return undefined;
    const { original = entry.original, at } = draft;
    Object.assign(entry, {
      id: idIn(key),
      values,
      original,
      kept: true,
      restoredAt: at,
      lock: Promise.resolve(release),
    });
    for (const [file, fileKey] of files) entry.fileKeys.set(file, fileKey);
    return lost;
  } finally {
    if (entry.id !== idIn(key)) release();
  }
}

/** Fills an entry from the newest draft under its key that no other form has open, and calls `restored` if it did. */
export async function restoreDraft(entry: Entry, restored: (lostFiles: string[]) => void): Promise<void> {
  const { farm } = entry;
  const keys = [...new Set([...pendingKeys(farm), ...(await farm.drafts.keys('form'))])];
  if (entry.isOpen) void sweep(farm, keys);
  const own = keys.filter((key) => key.startsWith(draftPrefix(entry.key)));
  const dated = await Promise.all(
    own.map(async (key) => ({
      key,
      at: (readPending<StoredDraft>(farm, key) ?? (await farm.drafts.get<StoredDraft>(key)))?.at,
    })),
  );
  dated.sort((a, b) => (b.at ?? 0) - (a.at ?? 0));
  for (const { key } of dated) {
    const lost = await adopt(entry, key);
    if (lost) return restored(lost);
  }
  for (const { key } of dated) {
    adopt(entry, key, HANDOVER_MS).then((lost) => lost && restored(lost), logged('Taking over a draft'));
  }
}
