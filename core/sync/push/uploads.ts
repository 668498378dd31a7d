import { errorInfo, ServerError, type FarmError } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import { absorb } from '../../store/records/absorb.js';
import { cacheBlob, detach } from '../../store/records/attachments.js';
import { edit } from '../../store/records/changes.js';
import { noteUpload } from '../../store/records/recent-uploads.js';
import type { Ledger } from '../../store/ledger.js';
import { valueOf, type PendingFile, type Row } from '../../store/row.js';
import { filesToUpload, nextFault } from '../../store/outbox/sending.js';
import type { Attached, Attempt } from '../adapter.js';
import { blameRequest } from './faults.js';
import type { Round } from '../round.js';

async function settle(ledger: Ledger, row: Row, pending: PendingFile, { files, file }: Attached): Promise<void> {
  const { id, field, single, removed } = pending;
  const { blobs, aliases } = ledger.tables;
  const stored = await blobs.get(id);
  await blobs.delete(id);
  await aliases.put({ type: FILE_TYPE, id: file.id }, id);
  if (stored && !removed) await cacheBlob(ledger.tables, { ...stored, id: file.id });
  row.files = row.files.filter((other) => other !== pending);
  for (const other of row.files) other.known?.push(file.id);
  const others = files.flatMap(({ id }) => (id === file.id ? [] : id));
  await noteUpload(ledger, { record: { type: row.type, id: row.id }, field, file: file.id, others });
  const known = refsIn(row.server?.[field]);
  const refs = files.map(({ type, id }) => known.find((ref) => ref.id === id) ?? { type, id });
  await absorb(ledger, files, { extent: 'detail' });
  await absorb(ledger, [{ id: row.id, type: row.type, fields: { [field]: single ? refs[0] : refs } }], {
    extent: 'list',
  });
  const held = valueOf(row, field);
  if (removed) edit(row, field, held, single ? null : refsIn(held).filter((ref) => ref.id !== file.id));
}

/**
 * Where a file that may be this one is on the farm, but the farm has changed it, it is sent once more, and the farm's two
 * copies are compared. If that answer is lost too, it goes under a name by which it can be known without one.
 */
const attemptOf = ({ id, known = [], arrived, sent = 0, removed }: PendingFile): Attempt => ({
  known,
  arrived,
  mark: sent > 2 ? id.slice(0, 8) : undefined,
  repeated: sent > 1 && !removed,
});

/** An upload cannot be named by the client, so one whose outcome is unknown is looked for before it is made again. */
export async function uploadFile(round: Round, recordId: string, fileId: string): Promise<void> {
  const { store, adapter } = round;
  // The user may take the file off at any moment, so each step finds it anew.
  const withFile = <T>(step: (ledger: Ledger, row: Row, file: PendingFile) => Promise<T> | T) =>
    store.write(async (ledger) => {
      const row = await ledger.get(recordId);
      const file = row?.files.find(({ id }) => id === fileId);
      if (!row || !file) return undefined;
      ledger.put(row);
      return step(ledger, row, file);
    });
  const [record, stored] = [await store.db.records.get(recordId), await store.db.blobs.get(fileId)];
  const pending = record?.files.find(({ id }) => id === fileId);
  if (!record?.server || !pending || !stored || !filesToUpload(record).includes(pending)) return;
  const given = { record, field: pending.field, name: pending.name, blob: stored.blob };
  let [wasSent, isInDoubt] = [false, false];
  try {
    // The record's copy does not show another upload whose outcome is open.
    const listed = record.files.some(({ known }) => known) ? await adapter.listFiles(given) : undefined;
    let attached = pending.known && (await adapter.findUpload(given, attemptOf(pending), listed));
    if (!attached) {
      const attempt = await withFile(async (ledger, row, file) => {
        const held = (listed ?? refsIn(row.server?.[file.field])).map(({ id }) => id);
        isInDoubt = held.some((id) => file.known && !file.known.includes(id));
        // With no file that could be this one, the earlier tries have come to nothing.
        Object.assign(file, isInDoubt ? { sent: (file.sent ?? 1) + 1 } : { known: held, sent: 1 }, { arrived: false });
        if (isInDoubt || !file.removed) return attemptOf(file);
        await detach(ledger, row, Object.assign(file, { known: undefined }));
        return undefined;
      });
      if (!attempt) return;
      wasSent = true;
      attached = await adapter.upload(given, attempt, () => withFile((_, __, file) => (file.arrived = true)));
    }
    await withFile((ledger, row, file) => settle(ledger, row, file, attached));
  } catch (error) {
    const isRefusal = error instanceof ServerError && !isPassing(error);
    const cause: FarmError = isRefusal ? error : await blameRequest(round, error);
    if (!isRefusal) round.fail(cause);
    round.resting.add(fileId);
    const why =
      cause.code === 'unreachable'
        ? "The farm's server breaks off the upload. The file may be larger than it takes."
        : cause.message;
    const message = `${pending.name} was not attached, and is kept here. ${why}`;
    const info = {
      ...errorInfo(cause),
      ...(!isRefusal && { code: 'upload-failed' as const }),
      message,
      issues: [{ field: pending.field, message }],
    };
    await withFile(async (ledger, row, file) => {
      file.fault = nextFault(file.fault, info, !isRefusal);
      if (isRefusal && wasSent && !isInDoubt && !file.arrived) file.known = undefined;
      if (file.removed && !file.known) await detach(ledger, row, file);
    });
  }
}
