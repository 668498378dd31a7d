import { errorInfo, ServerError, type FarmError } from '../../model/errors.js';
import { refsIn } from '../../model/same.js';
import { FILE_TYPE } from '../../model/type-name.js';
import { isPassing } from '../../remote/failure.js';
import { findUpload, upload, type Attached } from '../../remote/files.js';
import { absorb } from '../../store/records/absorb.js';
import { cacheBlob, detach } from '../../store/records/attachments.js';
import { edit } from '../../store/records/changes.js';
import type { Ledger } from '../../store/ledger.js';
import { isParked, valueOf, type PendingFile, type Row } from '../../store/row.js';
import { nextFault } from '../../store/outbox/sending.js';
import { blameRequest } from './faults.js';
import type { Round } from '../round.js';

export const filesToUpload = ({ resting }: Round, row: Row): PendingFile[] =>
  row.gone || row.deleting || isParked(row.fault)
    ? []
    : row.files.filter(({ id, fault }) => !isParked(fault) && !resting.has(id));

async function settle(ledger: Ledger, row: Row, pending: PendingFile, { files, file }: Attached): Promise<void> {
  const { id, field, single, removed } = pending;
  const { blobs, aliases } = ledger.tables;
  const stored = await blobs.get(id);
  await blobs.delete(id);
  await aliases.put({ type: FILE_TYPE, id: file.id }, id);
  if (stored && !removed) await cacheBlob(ledger.tables, { ...stored, id: file.id });
  row.files = row.files.filter((other) => other !== pending);
  const known = refsIn(row.server?.[field]);
  const refs = files.map(({ type, id }) => known.find((ref) => ref.id === id) ?? { type, id });
  await absorb(ledger, files, { extent: 'detail' });
  await absorb(ledger, [{ id: row.id, type: row.type, fields: { [field]: single ? refs[0] : refs } }], {
    extent: 'list',
  });
  const held = valueOf(row, field);
  if (removed) edit(row, field, held, single ? null : refsIn(held).filter((ref) => ref.id !== file.id));
}

async function uploadOne(round: Round, recordId: string, fileId: string): Promise<void> {
  const { store, remote } = round;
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
  if (!record || !pending || !stored) return;
  const given = { record, field: pending.field, name: pending.name, blob: stored.blob };
  let wasSent = false;
  try {
    let attached = pending.known && (await findUpload(remote, given, pending.known));
    if (!attached) {
      const known = await withFile(async (ledger, row, file) => {
        file.known = file.removed ? undefined : refsIn(row.server?.[file.field]).map(({ id }) => id);
        if (file.removed) await detach(ledger, row, file);
        return file.known;
      });
      if (!known) return;
      wasSent = true;
      attached = await upload(remote, given, known);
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
      if (isRefusal && wasSent) file.known = undefined;
      if (file.removed && !file.known) await detach(ledger, row, file);
    });
  }
}

/** An upload cannot be named by the client, so one whose outcome is unknown is looked for before it is made again. */
export async function uploadFiles(round: Round, rows: readonly Row[]): Promise<void> {
  for (const row of rows)
    for (const { id } of row.server ? filesToUpload(round, row) : []) await uploadOne(round, row.id, id);
}
