import { parseType, type Farm, type OutboxEntry } from '../../../core/index.js';
import { FILE_TYPE } from '../../../core/model/index.js';
import { refsOf } from '../../base/records.js';
import { shrinkPhoto } from '../fields/photos.js';

/** Each photo is swapped in one save, so that the record has the large one or the small one at every moment. */
export async function shrinkRefused(farm: Farm, entry: OutboxEntry, photos: OutboxEntry['files']): Promise<void> {
  const records = farm.entity(parseType(entry.type).entity ?? '');
  for (const { id, name } of photos) {
    const small = await shrinkPhoto(new File([await farm.file.download({ type: FILE_TYPE, id })], name));
    const record = await records.get(entry.id);
    const [field, held] =
      Object.entries(record?.relationships ?? {}).find(([, refs]) => refsOf(refs).some((ref) => ref.id === id)) ?? [];
    // It has been removed meanwhile, or shrunk by an earlier press.
    if (!record || !field) continue;
    const others = Array.isArray(held) ? refsOf(held).filter((ref) => ref.id !== id) : null;
    await records.save(records.update(record, { [field]: others }), { files: { [field]: [small] } });
  }
}
