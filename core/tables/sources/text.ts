import type { Pace } from '../pace.js';
import type { Sheet } from '../sheet.js';
import { findSeparator, readDelimited } from './delimited.js';

const SAMPLE = 1 << 15;

/** The grid of a text, whether a separator parts its cells or spaces line them up. */
export async function readText(written: string, pace: Pace): Promise<Sheet[]> {
  const text = written.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  return [await readDelimited(text, findSeparator(text.slice(0, SAMPLE))?.separator ?? '\t', pace)];
}
