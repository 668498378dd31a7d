// The export file, format 1: one line of JSON, and after it the bytes of each attachment in the order that it lists.
import { refsIn } from '../../model/same.js';
import { partsOf } from '../records/absorb.js';
import type { Row } from '../row.js';
import type { Store } from '../store.js';

export const FORMAT = 'farm-elements-outbox';

export interface Owner {
  readonly host: string;
  readonly userId: string;
}

export interface Manifest extends Owner {
  readonly format: string;
  readonly version: number;
  readonly records: Row[];
  readonly attachments: { id: string; name: string; type: string; size: number }[];
}

export async function exportOutbox(store: Store, owner: Owner): Promise<File> {
  const { records, blobs } = await store.write(async (ledger) => {
    const unsent = new Set(await ledger.flagged('unsent'));
    // A record that was deleted on the server can be put back only with its quantities, and a conflict about them shown.
    for (const row of [...unsent])
      for (const part of row.gone || row.amounts ? await partsOf(ledger, row) : []) unsent.add(part);
    // From now on another device may upload these, so this one too must look before it does.
    for (const row of unsent) {
      for (const file of row.files) file.known ??= refsIn(row.server?.[file.field]).map(({ id }) => id);
      if (row.files.length) ledger.put(row);
    }
    const stored = await ledger.tables.blobs.bulkGet([...unsent].flatMap(({ files }) => files.map(({ id }) => id)));
    return { records: [...unsent], blobs: stored.filter((each) => each !== undefined) };
  });
  const attachments = blobs.map(({ id, name, blob }) => ({ id, name, type: blob.type, size: blob.size }));
  const manifest: Manifest = { format: FORMAT, version: 1, ...owner, records, attachments };
  const name = `unsent-${new URL(owner.host).hostname}-${new Date().toISOString().slice(0, 10)}.farm-outbox`;
  return new File([JSON.stringify(manifest), '\n', ...blobs.map(({ blob }) => blob)], name, {
    type: 'application/octet-stream',
  });
}
