// A worker that decodes one HEIC file.
import { readHeic, type HeicJob } from './heic-picture.js';
import { startLibheif } from './libheif.js';

addEventListener('message', ({ data }: MessageEvent<HeicJob>) => {
  readHeic(data, startLibheif)
    .then((result) => postMessage(result, { transfer: typeof result === 'string' ? [] : [result] }))
    // The page hears of this as the worker's `error` event, which a rejection alone does not fire.
    .catch(reportError);
});
