// WebKit's private windows keep their IndexedDB in memory, and refuse to put a Blob in it. They do take its bytes.
import { Dexie, type DBCoreTable } from 'dexie';
import { STATE } from './state/keys.js';

const TABLES = ['blobs', 'drafts'];

/** What is stored in place of a Blob, or with `name` of a File. */
interface Bytes {
  blobBytes?: ArrayBuffer;
  readonly type: string;
  readonly name?: string;
  readonly lastModified?: number;
}

/** Changes `value` in place, at any depth. `change` gives nothing for a part that stays. */
function replaceIn(value: unknown, change: (part: object) => object | undefined, seen = new Map<object, object>()) {
  if (!value || typeof value !== 'object') return value;
  if (seen.has(value)) return seen.get(value);
  const changed = change(value);
  seen.set(value, changed ?? value);
  if (changed) return changed;
  const inner = (part: unknown): unknown => replaceIn(part, change, seen);
  if (value instanceof Map) for (const [key, part] of value) value.set(key, inner(part));
  else if (Array.isArray(value) || value.constructor === Object) {
    for (const [key, part] of Object.entries(value)) (value as Record<string, unknown>)[key] = inner(part);
  }
  return value;
}

async function withBytes(values: readonly unknown[]): Promise<unknown[]> {
  const reads: Promise<unknown>[] = [];
  const copy = replaceIn(structuredClone(values), (part) => {
    if (!(part instanceof Blob)) return undefined;
    const { type, name, lastModified } = part as File;
    const bytes: Bytes = { type, name, lastModified };
    reads.push(part.arrayBuffer().then((read) => (bytes.blobBytes = read)));
    return bytes;
  });
  await Promise.all(reads);
  return copy as unknown[];
}

const withBlobs = <T>(value: T) =>
  replaceIn(value, (part) => {
    const { blobBytes, name, ...options } = 'blobBytes' in part ? (part as Bytes) : ({} as Bytes);
    return blobBytes && (name === undefined ? new Blob([blobBytes], options) : new File([blobBytes], name, options));
  }) as T;

const isBlobRefusal = (error: unknown): boolean => (error as Error).name === 'UnknownError';

const fallingBack = (table: DBCoreTable): DBCoreTable => ({
  ...table,
  // Nothing reads these tables' values through a cursor.
  get: (request) => table.get(request).then(withBlobs),
  getMany: (request) => table.getMany(request).then(withBlobs),
  query: (request) => table.query(request).then(withBlobs),
  // A refused request leaves its transaction open, and `waitFor` keeps it so while the bytes are read.
  mutate: (request) =>
    table.mutate(request).then((result) => {
      const refused = result.numFailures && Object.values(result.failures).every(isBlobRefusal);
      if (!refused || !('values' in request)) return result;
      return Dexie.waitFor(withBytes(request.values)).then((values) =>
        table.mutate({ ...request, type: 'put', values }),
      );
    }),
});

/** Lets attachments and drafts be written and read with Blobs in them, whether or not the browser stores those. */
export function storeBytesWhereBlobsFail<Database extends Dexie>(db: Database): Database {
  return db.use({
    stack: 'dbcore',
    create: (core) => ({ table: (name) => (TABLES.includes(name) ? fallingBack(core.table(name)) : core.table(name)) }),
  });
}

/** True in a window that forgets everything as it closes. Only WebKit's can be told from an ordinary one. */
export function refusesBlobs(db: Dexie): Promise<boolean> {
  const state = db.table('state');
  const probe = (value: unknown) =>
    db.transaction('rw', state, () => state.put(value, STATE.probe).then(() => state.delete(STATE.probe)));
  // A connection that was dropped fails with the same error, but for a plain value too.
  const refusesOnlyBlobs = () =>
    probe('').then(
      () => probe(new Blob()).then(() => false, isBlobRefusal),
      () => false,
    );
  return probe(new Blob()).then(
    () => false,
    (error: unknown) => isBlobRefusal(error) && refusesOnlyBlobs(),
  );
}
