import type { Flat } from '../model/entity.js';
import { ValidationError } from '../model/errors.js';
import { isObject } from '../model/same.js';
import { timeFor } from './batch.js';
import { failureOf } from './failure.js';
import type { Remote } from './remote.js';
import { pathOf, readDocument } from './resource.js';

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
