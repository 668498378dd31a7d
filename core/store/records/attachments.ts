import type { Flat } from '../../model/entity.js';
import { ValidationError } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE } from '../../model/type-name.js';
import type { FieldFiles } from '../../model/types.js';
import { uuid } from '../../model/uuid.js';
import type { StoredBlob, Tables } from '../database.js';
import type { Ledger } from '../ledger.js';
import { valueOf, type PendingFile, type Row } from '../row.js';

export type NewFile = Pick<PendingFile, 'id' | 'field' | 'name' | 'single'> & { readonly blob: Blob };

const SLICE = 4_000_000;
const CACHE_BYTES = 100_000_000;
const randomIds = new WeakMap<Blob, Map<string, string>>();

/** The same file for the same field has the same id, so that saving it twice attaches it once. */
async function idOf(file: File, where: string): Promise<string> {
  if (!crypto.subtle) {
    // A page on plain http has no digests, so there the File itself has to be the same.
    const ids = randomIds.get(file) ?? new Map<string, string>();
    randomIds.set(file, ids.set(where, ids.get(where) ?? uuid()));
    return ids.get(where) as string;
  }
  const digest = async (blob: Blob) => crypto.subtle.digest('SHA-256', await blob.arrayBuffer());
  const parts: BlobPart[] = [where, file.name];
  for (let at = 0; at < file.size; at += SLICE) parts.push(await digest(file.slice(at, at + SLICE)));
  return uuid(new Uint8Array(await digest(new Blob(parts))));
}

export async function readFiles(recordId: string, files: FieldFiles): Promise<NewFile[]> {
  const read: NewFile[] = [];
  for (const [field, list] of Object.entries(files)) {
    for (const blob of list) {
      const id = await idOf(blob, `${recordId}/${field}/`).catch(() => {
        const message = `${blob.name} can no longer be read. Choose it again.`;
        throw new ValidationError(message, [{ field, message }]);
      });
      read.push({ id, field, name: blob.name, blob });
    }
  }
  return read;
}

export async function attach({ tables }: Ledger, row: Row, { blob, ...file }: NewFile): Promise<void> {
  const uploaded = await tables.aliases.get(file.id);
  if (refsIn(valueOf(row, file.field)).some(({ id }) => id === uploaded?.id)) return;
  const waiting = row.files.find(({ id }) => id === file.id);
  if (waiting) waiting.removed = false;
  else row.files.push(file);
  await tables.aliases.delete(file.id);
  await tables.blobs.put({ id: file.id, name: file.name, blob });
}

export async function detach({ tables }: Ledger, row: Row, file: PendingFile): Promise<void> {
  if (file.known) Object.assign(file, { removed: true, fault: undefined });
  else {
    row.files = row.files.filter((other) => other !== file);
    await tables.blobs.delete(file.id);
  }
}

/** Keeps the bytes of a file that the server has, for showing offline. The oldest make way. */
export async function cacheBlob({ blobs }: Tables, stored: StoredBlob): Promise<void> {
  await blobs.put({ ...stored, cached: [Date.now(), stored.blob.size] });
  const newestFirst = (await blobs.orderBy('cached').reverse().keys()) as unknown as [number, number][];
  let total = 0;
  const firstTooMany = newestFirst.find(([, size]) => (total += size) > CACHE_BYTES);
  if (firstTooMany) await blobs.where('cached').belowOrEqual(firstTooMany).delete();
}

export const describeBlob = ({ id, name, blob }: StoredBlob): Flat => ({
  id,
  type: FILE_TYPE,
  fields: { filename: name, filemime: blob.type, filesize: blob.size },
});
