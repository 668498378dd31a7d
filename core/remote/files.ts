import type { Flat } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { logged } from '../model/logger.js';
import { isObject } from '../model/same.js';
import type { Ref } from '../model/types.js';
import { timeFor } from './batch.js';
import { failureOf } from './failure.js';
import type { Remote } from './remote.js';
import { pathOf, readDocument } from './resource.js';

export interface Upload {
  readonly record: Ref;
  readonly field: string;
  readonly name: string;
  readonly blob: Blob;
}

/** What a field holds after an upload, and which of those files it was. */
export interface Attached {
  readonly files: Flat[];
  readonly file: Flat;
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

const LARGE_BYTES = 50_000;

const fieldPath = ({ record, field }: Upload) => `${pathOf(record.type, record.id)}/${field}`;

/**
 * The record must exist: farm roles may not upload a file on its own. Each call attaches another copy. `known` are the
 * files that the field held before.
 */
export async function upload(remote: Remote, given: Upload, known: readonly string[]): Promise<Attached> {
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
  // farmOS 3.1 keeps the file and then answers 500, for any record that has an asset, a location or a parent.
  const kept =
    answer.status >= 500 && (await findUpload(remote, given, known).catch(logged('Looking for an upload that failed')));
  if (kept) return kept;
  const files = readDocument(answer).data;
  const file = files.at(-1);
  if (!file) throw failureOf(answer);
  return { files, file };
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

async function sameBytes(a: Blob, b: Blob): Promise<boolean> {
  const [x, y] = [new Uint8Array(await a.arrayBuffer()), new Uint8Array(await b.arrayBuffer())];
  return x.length === y.length && x.every((byte, at) => byte === y[at]);
}

/**
 * Looks for an upload whose answer was lost, among the field's files that are not `known` from before it. The server
 * may rename a file, so the bytes decide; but a large one of the same name and size is not fetched just to be sure.
 */
export async function findUpload(
  remote: Remote,
  given: Upload,
  known: readonly string[],
): Promise<Attached | undefined> {
  const files = readDocument(await remote.request({ url: fieldPath(given) })).data;
  for (const file of files) {
    if (known.includes(file.id) || file.fields.filesize !== given.blob.size) continue;
    const isPlain = given.blob.size > LARGE_BYTES && file.fields.filename === given.name;
    if (isPlain || (await sameBytes(await download(remote, file), given.blob))) return { files, file };
  }
  return undefined;
}
