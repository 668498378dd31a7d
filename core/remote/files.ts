import type { Flat } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { logged } from '../model/logger.js';
import { isObject } from '../model/same.js';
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

export async function download(remote: Remote, given: Flat): Promise<Blob> {
  const [file] = given.fields.uri
    ? [given]
    : readDocument(await remote.request({ url: pathOf(given.type, given.id) })).data;
  const { uri, filesize, filemime } = file?.fields ?? {};
  if (!isObject(uri) || typeof uri.url !== 'string') throw new ValidationError(`A ${given.type} is not a file.`);
  // Behind a proxy the address may have the wrong host or prefix, so only farmOS's own part of it is used.
  const own = /\/(system\/files|sites\/[^/]+\/files)\/.*/.exec(uri.url)?.[0];
  const answer = await remote.request<ArrayBuffer>({
    url: own ?? new URL(uri.url, remote.host).href,
    responseType: 'arraybuffer',
    headers: { Accept: '*/*' },
    // Files may be kept elsewhere. A redirect to another origin drops the Authorization header.
    maxRedirects: 5,
    timeout: timeFor(remote, Number(filesize) || 0),
  });
  if (answer.status !== 200) throw failureOf(answer);
  return new Blob([answer.data], { type: String(filemime ?? '') });
}
