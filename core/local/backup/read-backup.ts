// Reads a backup whole, and checks all of it, before anything is written.
import { BlobReader, BlobWriter, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';
import type { Catalog } from '../../model/catalog.js';
import { LimitError, ValidationError } from '../../model/errors.js';
import { fileText } from '../../model/file-text.js';
import { LIMITS } from '../../model/limits.js';
import type { StoredBlob } from '../../store/database.js';
import { checkManifest, damaged } from './check-manifest.js';
import { FORMAT, MANIFEST, VERSION, type Manifest } from './format.js';

/** About 300,000 logs with a quantity each. Browsers hold no text that is much longer. */
const MOST_MANIFEST_BYTES = 500_000_000;

const foreign = (what: string) => new ValidationError(`This file is not a backup of a farm: ${what}.`);

function whatItIs(start: string): string {
  if (start.includes('"farm-elements-outbox"')) return 'it is an export of unsent work, for a farm with a server';
  if (start.includes(`"${FORMAT}"`)) return `it is only the ${MANIFEST} of one. Choose the whole zip`;
  return start ? 'it is not a zip' : 'it is empty';
}

async function entriesOf(file: Blob): Promise<FileEntry[]> {
  const start = await file.slice(0, 100).text();
  if (!start.startsWith('PK')) throw foreign(whatItIs(start));
  const entries = await new ZipReader(new BlobReader(file), { useWebWorkers: false, checkCrc32: true })
    .getEntries()
    .catch(() => Promise.reject(damaged('the zip is cut short or broken')));
  return entries.filter((entry) => !entry.directory);
}

/** The library stops at the size that the zip states, so no entry unpacks to more. */
async function unpack(entry: FileEntry, mostBytes: number, type?: string): Promise<Blob> {
  if (entry.encrypted) throw new ValidationError('This zip has a password. Unpack it, and zip it again without one.');
  if (entry.uncompressedSize > mostBytes)
    throw new LimitError(`${entry.filename} is larger than the ${mostBytes / 1e6} MB that it may be in a backup.`);
  return entry.getData(new BlobWriter(type)).catch(() => Promise.reject(damaged(`${entry.filename} cannot be read`)));
}

async function readManifest(entry: FileEntry): Promise<Manifest> {
  const { text, isExact } = await fileText(await unpack(entry, MOST_MANIFEST_BYTES));
  if (!text.includes(`"${FORMAT}"`)) throw foreign(`its ${MANIFEST} is another program’s`);
  if (!isExact) throw damaged(`${MANIFEST} was saved in another encoding than UTF-8`);
  const manifest = (await new Response(text)
    .json()
    .catch(() => Promise.reject(damaged(`${MANIFEST} is not JSON`)))) as Manifest;
  if (manifest.version > VERSION)
    throw new ValidationError('This backup is from a newer version. Update, and restore it again.');
  if (manifest.version !== VERSION || !Array.isArray(manifest.records) || !Array.isArray(manifest.files))
    throw damaged(`${MANIFEST} lacks its version, records or files`);
  return manifest;
}

export async function readBackup(catalog: Catalog, file: Blob) {
  if (!(file instanceof Blob)) throw new ValidationError('Give the backup, as a File or a Blob.');
  const entries = await entriesOf(file);
  // Some browsers unpack a download. Zipped again, it is inside a folder, and its names may be spelt otherwise.
  const pathOf = ({ filename }: FileEntry) => filename.replaceAll('\\', '/');
  const main = entries.find((entry) => `/${pathOf(entry)}`.endsWith(`/${MANIFEST}`));
  if (!main) throw foreign(`the zip holds no ${MANIFEST}`);
  const manifest = await readManifest(main);
  const checked = checkManifest(catalog, manifest);
  const folder = `${pathOf(main).slice(0, -MANIFEST.length)}files/`;
  const byId = new Map(
    entries.flatMap((entry) =>
      pathOf(entry).startsWith(folder)
        ? [[pathOf(entry).slice(folder.length, folder.length + 36), entry] as const]
        : [],
    ),
  );
  const files: StoredBlob[] = [];
  for (const { id, name, type, size } of manifest.files) {
    const entry = byId.get(id);
    if (entry?.uncompressedSize !== size) throw damaged(`the file ${name} is ${entry ? 'not as it was' : 'missing'}`);
    files.push({ id, name, blob: await unpack(entry, LIMITS.attachmentBytes, type) });
  }
  return { ...checked, files };
}
