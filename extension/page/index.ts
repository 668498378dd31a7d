// Put into a page only when the user asks. It runs apart from the page's own scripts, and is told nothing of the farm.
import { readMainText } from './article.js';
import { drawImage, fetchImage, largestImage, locateImage } from './image.js';
import { readMetadata } from './metadata.js';
import { pickRegion } from './region.js';
import { readSelection } from './selection.js';
import type { Snapshot } from './snapshot.js';
import { readPageTables } from './tables.js';

declare const chrome: { runtime: { sendMessage(message: unknown): Promise<unknown> } };

const api = {
  read: (): Snapshot | 'pdf' =>
    document.contentType === 'application/pdf'
      ? 'pdf'
      : { url: location.href, title: document.title, ...readSelection(document), ...readMetadata() },
  readTables: readPageTables,
  readMainText,
  largestImage,
  fetchImage,
  drawImage,
  locateImage,
  /** The answer is a message, which wakes the background however long the user takes. */
  startRegion(hint: string): true {
    void pickRegion(hint).then((region) => chrome.runtime.sendMessage({ name: 'region-picked', region }));
    return true;
  },
};

export type PageApi = typeof api;

// An element with this id would show up under the same name, so only a property of our own counts.
if (!Object.hasOwn(globalThis, 'farmElementsPage')) Object.assign(globalThis, { farmElementsPage: api });
