import { BlobReader, BlobWriter, TextReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';
import { dayKey } from '../../model/periods.js';
import { STATE } from '../../store/state/keys.js';
import type { Store } from '../../store/store.js';
import { readFarm } from '../contents.js';
import { FORMAT, MANIFEST, VERSION, type Manifest } from './format.js';

/** A name that every system can unpack, with the ending by which it knows how to open the file. */
const safe = (name: string) =>
  [...name.replace(/[^\p{L}\p{N}.-]+/gu, '_')]
    .slice(-60)
    .join('')
    .replace(/^\.+|\.+$/g, '');

export async function backUp(store: Store, farm: string): Promise<File> {
  const { records, files, marks, deleted, stamp } = await readFarm(store);
  const made = new Date();
  const listed = [...files.values()].map(({ id, name, blob }) => ({
    blob,
    entry: { id, name, type: blob.type, size: blob.size, path: `files/${id}-${safe(name)}` },
  }));
  const manifest: Manifest = {
    format: FORMAT,
    version: VERSION,
    farm,
    made: made.toISOString(),
    records,
    files: listed.map(({ entry }) => entry),
    ...(marks.length && { copies: marks }),
    ...(deleted.length && { deleted }),
  };
  // A page's policy may forbid the library's workers.
  const zip = new ZipWriter(new BlobWriter(), { useWebWorkers: false });
  await zip.add(MANIFEST, new TextReader(JSON.stringify(manifest, undefined, 2)));
  for (const { blob, entry } of listed) await zip.add(entry.path, new BlobReader(blob), { level: 0 });
  const file = new File([await zip.close()], `${safe(farm)}-backup-${dayKey(made)}.zip`, { type: 'application/zip' });

  await store.write(async (ledger) => {
    const report = await ledger.state(STATE.report);
    const hasChanged = (await ledger.state(STATE.stamp)) !== stamp;
    const backup = { last: made.getTime(), ...(hasChanged && { lackingSince: made.getTime() }) };
    ledger.setState(STATE.report, { ...report, online: true, backup });
  });
  return file;
}
