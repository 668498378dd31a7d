import { checkSize } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Sheet } from '../sheet.js';
import { lineOf, PAIR, wordsIn } from './aligned/lines.js';
import { alignedSheets } from './aligned/sheets.js';
import { evenLines } from './decode.js';
import { findSeparator, readDelimited } from './delimited.js';

const SAMPLE = 1 << 15;
const LONGEST_LINE = 10_000;

function* linesIn(text: string): Generator<string> {
  for (let at = 0; at < text.length;) {
    const end = text.indexOf('\n', at) + 1 || text.length + 1;
    yield text.slice(at, Math.min(end - 1, at + LONGEST_LINE));
    at = end;
  }
}

/** The grids of a text, whether a separator parts its cells or spaces line them up. */
export async function readText(written: string, pace: Pace): Promise<Sheet[]> {
  const text = await evenLines(written.replace(/^\ufeff/, ''), pace);
  const sample = text.slice(0, SAMPLE);
  const lines = sample.split('\n').slice(0, 400);
  const filled = lines.filter((line) => line.trim());
  if (text.length < SAMPLE && filled.filter((line) => PAIR.test(line)).length > filled.length * 0.6)
    return [{ rows: text.split('\n').map((line) => PAIR.exec(line)?.slice(1) ?? [line.trim()]) }];
  const found = findSeparator(lines.join('\n'));
  const spaced = lines.filter(
    (line) => lineOf(wordsIn(line.replace(/[\t;|]| *,(?!\d{1,3}(?: |$)) */g, '_'))).kind === 'data',
  ).length;
  if (!spaced || (found && found.lines >= spaced * 0.7))
    return [await readDelimited(text, found?.separator ?? '\t', pace)];
  // Counting comes first, so that too long a text is refused before its lines are looked at.
  let count = 0;
  await pace.each(linesIn(text), (line) => /\d/.test(line) && checkSize(++count, 1));
  return alignedSheets(await pace.map(linesIn(text), (line) => lineOf(wordsIn(line))), pace);
}
