import { awaitsPdf, type Capture } from '../capture/capture.js';
import { allCaptures, changeCapture, getCapture } from '../capture/inbox.js';
import { fetchPdf } from '../capture/page-file.js';
import { dropAccess, hasAccess } from '../farms/access.js';
import { loadSettings } from '../settings/storage.js';
import { awake } from './awake.js';

const isDue = async (capture: Capture): Promise<boolean> =>
  awaitsPdf(capture) || (!!capture.pageFile?.asked && (await hasAccess(capture.url)));

/** Says whether there was anything to fetch. A site that was allowed for it is given back. */
async function fetchFor(id: string): Promise<boolean> {
  const capture = await getCapture(id);
  const wanted = capture?.pageFile;
  if (!wanted || !(await isDue(capture))) return false;
  if (wanted.asked) await changeCapture(id, () => ({ pageFile: { ...wanted, asked: false, left: false } }));
  const file = await fetchPdf(wanted);
  await changeCapture(id, ({ pageFile }) => ({ pageFile: { ...wanted, ...pageFile, file, missing: !file } }));
  if (wanted.needsAccess) await dropAccess(capture.url, await loadSettings());
  return true;
}

/** Fetches the PDFs that captures are waiting for, those that a killed worker left behind included. Says if there were any. */
export async function fetchPdfs(): Promise<boolean> {
  const fetches = (await allCaptures())
    .filter((capture) => awaitsPdf(capture) || capture.pageFile?.asked)
    .map(({ id }) => navigator.locks.request(`extension:pdf:${id}`, () => fetchFor(id)));
  return (await awake(Promise.all(fetches))).includes(true);
}
