import type { Flat } from '../model/entity.js';
import { logged } from '../model/logger.js';
import type { Ref } from '../model/types.js';
import { timeFor } from './batch.js';
import { failureOf, keptDespiteFailure } from './failure.js';
import { JSON_API, type Answer } from './http.js';
import type { Remote } from './remote.js';
import { isDocument, pathOf, readDocument } from './resource.js';

export interface FileField {
  readonly record: Ref;
  readonly field: string;
}

export interface Upload extends FileField {
  readonly name: string;
  readonly blob: Blob;
}

/** The server decodes no percent-encoding, but takes UTF-8 bytes. What could end the header or name a path goes. */
function headerName(name: string): string {
  const [, stem = '', ending = ''] =
    /^(.*?)(\.\w{1,10})?$/.exec(
      name
        .normalize()
        .replace(/[\p{C}\u2028\u2029"\\/]/gu, '_')
        .trim(),
    ) ?? [];
  const bytes = new TextEncoder().encode(([...stem].slice(0, 55).join('') || 'file') + ending);
  return String.fromCharCode(...bytes);
}

const fieldPath = ({ record, field }: FileField) => `${pathOf(record.type, record.id)}/${field}`;

export const listFiles = async (remote: Remote, place: FileField): Promise<Flat[]> =>
  readDocument(await remote.request({ url: fieldPath(place) })).data;

/**
 * The record must exist: farm roles may not upload a file on its own. Each call attaches another copy, or two if the
 * browser repeats it. A refusal throws. Where the server fails, the file may have `arrived` all the same.
 */
export async function sendFile(remote: Remote, given: Upload): Promise<{ answer: Answer; arrived: boolean }> {
  const answer = await remote.request({
    method: 'POST',
    url: fieldPath(given),
    // axios would take the type of the Blob over that of the header.
    data: given.blob.slice(0, given.blob.size, 'application/octet-stream'),
    headers: {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `file; filename="${headerName(given.name)}"`,
    },
    timeout: timeFor(remote, given.blob.size),
  });
  const arrived = isDocument(answer) || keptDespiteFailure(answer);
  if (!arrived && answer.status < 500) throw failureOf(answer);
  return { answer, arrived };
}

/** Takes files off a record, and leaves alone whatever else its field holds by then. */
export async function removeFiles(remote: Remote, { record, field }: FileField, files: readonly Ref[]): Promise<void> {
  const answer = await remote.request({
    method: 'DELETE',
    url: `${pathOf(record.type, record.id)}/relationships/${field}`,
    data: JSON.stringify({ data: files.map(({ type, id }) => ({ type, id })) }),
    headers: { 'Content-Type': JSON_API },
  });
  if (answer.status >= 300 && !keptDespiteFailure(answer)) throw failureOf(answer);
  // The stock farm roles may delete no file. It then stays, attached to nothing, as one removed in farmOS itself does.
  for (const { type, id } of files)
    await remote.request({ method: 'DELETE', url: pathOf(type, id) }).catch(logged('A spare file was not deleted'));
}
