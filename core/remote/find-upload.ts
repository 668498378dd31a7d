// Which of a record's files is the one that was sent. The client cannot choose a file's id, and the server may change its
// name and its bytes: it turns a phone's photo upright. But it does the same each time, so its own copies can be compared.
import type { Flat } from '../model/entity.js';
import { lookAlike, plainName } from '../model/file-names.js';
import { logError } from '../model/logger.js';
import { refsIn } from '../model/same.js';
import { failureOf } from './failure.js';
import { download } from './download.js';
import { listFiles, removeFiles, sendFile, type FileField, type Upload } from './files.js';
import type { Remote } from './remote.js';
import { isDocument, readDocument } from './resource.js';

/** What a field holds after an upload, and which of those files it was. */
export interface Attached {
  readonly files: Flat[];
  readonly file: Flat;
}

/** What is known of the tries so far. */
export interface Attempt {
  /** The files that are not this one: the field held them before, or they are other uploads. */
  readonly known: readonly string[];
  /** The server has said that it took the file. */
  readonly arrived?: boolean;
  /** A word that only this file can have in its name. */
  readonly mark?: string;
  /** It was sent more than once on purpose, so even a `known` file of its name may be a copy. */
  readonly repeated?: boolean;
}

/** A long name is cut before the mark is added, so that the mark is never cut. */
const withMark = (name: string, mark: string) =>
  name.replace(
    /^(.*?)(\.\w+)?$/s,
    (_, stem: string, ending = '') => `${[...stem].slice(0, 40).join('')}-${mark}${ending}`,
  );

/** Where the server does not say who uploaded a file, it may be this user's. */
const isOwn = ({ userId }: Remote, { fields }: Flat) => refsIn(fields.uid).every(({ id }) => id === userId);

/** Only their bytes prove it: a corrected report may have the old one's name and size. `first` is a file of the server's, unless its bytes are given. */
async function sameContent(remote: Remote, first: Flat, second: Flat, bytes?: Blob): Promise<boolean> {
  const [a, b] = [first.fields, second.fields];
  if (a.filesize !== b.filesize) return false;
  const read = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
  const [x, y] = [await read(bytes ?? (await download(remote, first))), await read(await download(remote, second))];
  return x.length === y.length && x.every((byte, at) => byte === y[at]);
}

/** Removes each of the `suspects` that is this user's copy of an earlier one. Gives the original of each, by its id. */
export async function removeCopies(remote: Remote, place: FileField, suspects: readonly Flat[]) {
  const originals = new Map<string, Flat>();
  for (const [at, file] of suspects.entries()) {
    for (const earlier of isOwn(remote, file) ? suspects.slice(0, at) : []) {
      if (originals.has(earlier.id) || !(await sameContent(remote, earlier, file))) continue;
      originals.set(file.id, earlier);
      break;
    }
  }
  const copies = suspects.filter(({ id }) => originals.has(id));
  if (copies.length) await removeFiles(remote, place, copies);
  return originals;
}

async function recognise(remote: Remote, { name, blob }: Upload, added: readonly Flat[], { arrived, mark }: Attempt) {
  const own = added.filter((file) => isOwn(remote, file));
  if (arrived && own.length < 2) return own[0];
  const marked = mark && own.find(({ fields }) => String(fields.filename).includes(mark));
  if (marked) return marked;
  for (const file of added) {
    const sent = { ...file, fields: { filename: name, filesize: blob.size } };
    if (await sameContent(remote, sent, file, blob)) return file;
  }
  // Short of the server's word, a file that only might be ours is not taken for it: that could lose a photo.
  if (!arrived) return undefined;
  return own.findLast(({ fields }) => plainName(fields.filename) === plainName(name)) ?? own.at(-1);
}

/** Finds an upload among the field's files, and leaves one copy of it. Gives undefined if it has to be sent (again). */
export async function findUpload(
  remote: Remote,
  given: Upload,
  attempt: Attempt,
  listed?: Flat[],
): Promise<Attached | undefined> {
  const files = listed ?? (await listFiles(remote, given));
  const added = files.filter(({ id }) => !attempt.known.includes(id));
  const file = await recognise(remote, given, added, attempt);
  if (!file) return undefined;
  const suspects = files.filter((other) => added.includes(other) || (attempt.repeated && lookAlike(other, file)));
  const originals = await removeCopies(remote, given, suspects);
  return { files: files.filter(({ id }) => !originals.has(id)), file: originals.get(file.id) ?? file };
}

/** Sends a file and finds it. `onArrival` is called once the server has said that it took it. */
export async function upload(
  remote: Remote,
  given: Upload,
  attempt: Attempt,
  onArrival?: () => Promise<unknown>,
): Promise<Attached> {
  const { mark } = attempt;
  const { answer, arrived } = await sendFile(remote, mark ? { ...given, name: withMark(given.name, mark) } : given);
  if (arrived) await onArrival?.();
  const listed = isDocument(answer) ? readDocument(answer).data : undefined;
  const attached = await findUpload(remote, given, { ...attempt, arrived }, listed).catch((error: unknown) => {
    if (arrived) throw error;
    return logError('An upload could not be looked for', error);
  });
  if (!attached) throw failureOf(answer);
  return attached;
}
