// Decodes HEIC in a worker where the page allows one, and otherwise on the page's own thread.
import { logged } from '../../../core/model/index.js';
import { readHeic, type HeicJob, type HeicResult } from './heic-picture.js';
import { MOST_PIXELS, notLoaded, tooManyPixels } from './pixels.js';

function startWorker(): Worker {
  // Bundlers look for this very expression.
  if (import.meta.url.startsWith(`${location.origin}/`))
    return new Worker(new URL('./heic-worker.js', import.meta.url), { type: 'module' });
  // A worker's script must be of the page's origin, but what that imports need not be.
  const script = `import ${JSON.stringify(new URL('./heic-worker.js', import.meta.url))};`;
  const address = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  try {
    return new Worker(address, { type: 'module' });
  } finally {
    URL.revokeObjectURL(address);
  }
}

async function inWorker(job: HeicJob): Promise<HeicResult> {
  const worker = startWorker();
  return new Promise<HeicResult>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<HeicResult>) => resolve(data);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      reject(new Error((event as Partial<ErrorEvent>).message ?? 'The worker did not run.'));
    };
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}

const onPage = async (job: HeicJob) => readHeic(job, (await import('./libheif.js').catch(notLoaded)).startLibheif);

let last: Promise<unknown> = Promise.resolve();

/** Photos take turns, since each decoder holds its picture in memory several times over. */
export async function decodeHeic(file: Blob): Promise<ImageBitmap> {
  const job = { file, mostPixels: MOST_PIXELS };
  const turn = last.then(async () => (await inWorker(job).catch(logged('Decoding HEIC in a worker'))) ?? onPage(job));
  last = Promise.allSettled([turn]).then(() => undefined);
  const result = await turn;
  if (result === 'too-large') throw tooManyPixels();
  if (result === 'unreadable') throw new Error('The file has no picture that could be decoded.');
  return result;
}
