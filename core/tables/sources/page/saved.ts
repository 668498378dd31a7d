import { checkSize } from '../../limits.js';
import type { Pace } from '../../pace.js';
import { unreadable } from '../../unreadable.js';

const SLICE = 1 << 16;

/** Parses a saved page into a document that has no window, and so runs no script and loads nothing. */
export async function parseSaved(html: string, pace: Pace): Promise<Document> {
  let [rows, cells] = [0, 0];
  await pace.each(html.matchAll(/<t(?:able|r|d|h)\b/gi), ([tag]) => {
    if (tag.length > 3) rows = cells = 0;
    else if (/r/i.test(tag)) rows++;
    else cells++;
    checkSize(rows, 1, cells - 50_000);
  });
  if (typeof document === 'undefined') throw unreadable('needs-browser');
  const page = document.implementation.createHTMLDocument('');
  page.open();
  for (let at = 0; at < html.length; at += SLICE) {
    try {
      page.write(html.slice(at, at + SLICE));
    } catch {
      throw unreadable('needs-browser');
    }
    if (pace.due) await pace.rest();
  }
  page.close();
  return page;
}
