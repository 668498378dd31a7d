import { browser } from '../browser.js';

/** Browsers end a background that has made no extension call for 30 seconds, even in the middle of an upload. */
export async function awake<T>(work: Promise<T>): Promise<T> {
  const beat = setInterval(() => void browser.runtime.getPlatformInfo(), 10_000);
  try {
    return await work;
  } finally {
    clearInterval(beat);
  }
}
