import { awaitsPdf } from '../capture/capture.js';
import { allCaptures, changeCapture, getCapture } from '../capture/inbox.js';
import { fetchPdf } from '../capture/page-file.js';
import { awake } from './awake.js';

async function fetchFor(id: string): Promise<void> {
  const capture = await getCapture(id);
  if (!capture?.pageFile || !awaitsPdf(capture)) return;
  const file = await fetchPdf(capture.pageFile);
  await changeCapture(id, ({ pageFile }) => ({ pageFile: pageFile && { ...pageFile, file, missing: !file } }));
}

/** Fetches the PDFs that captures are waiting for, those that a killed worker left behind included. Says if there were any. */
export async function fetchPdfs(): Promise<boolean> {
  const wanted = (await allCaptures()).filter(awaitsPdf);
  await awake(Promise.all(wanted.map(({ id }) => navigator.locks.request(`extension:pdf:${id}`, () => fetchFor(id)))));
  return wanted.length > 0;
}
