import type { Pace } from '../pace.js';
import { unreadable } from '../unreadable.js';

const SLICE = 1 << 20;

/** Gives every line the same ending. */
export async function evenLines(text: string, pace: Pace): Promise<string> {
  let even = '';
  for (let at = 0; at < text.length;) {
    const end = at + SLICE + Number(text[at + SLICE - 1] === '\r' && text[at + SLICE] === '\n');
    even += text.slice(at, end).replace(/\r\n?/g, '\n');
    at = end;
    if (pace.due) await pace.rest();
  }
  return even;
}

async function decodeAs(encoding: string, bytes: Uint8Array, pace: Pace, fatal = false): Promise<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  let text = '';
  for (let at = 0; at < bytes.length; at += SLICE) {
    text += decoder.decode(bytes.subarray(at, at + SLICE), { stream: true });
    if (pace.due) await pace.rest();
  }
  return text + decoder.decode();
}

/** Without a byte order mark, UTF-16 shows in the zero that each Latin letter has in one half. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const [even = 0, odd = 0] = [0, 1].map((half) => head.filter((byte, at) => !byte && at % 2 === half).length);
  if (Math.max(even, odd) < head.length / 3 || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function narrowEncoding(head: Uint8Array): string {
  const text = String.fromCharCode(...head);
  const stated = /<meta[^>]{0,200}charset=["']?([\w-]+)/i.exec(text)?.[1];
  try {
    if (stated && !/^utf/i.test(stated)) return new TextDecoder(stated).encoding;
  } catch {
    // A name that no browser knows counts as none.
  }
  // Mac Roman, which Excel for the Mac writes, has its degree sign and umlauts at bytes that no Windows-1252 word
  // holds.
  return /\xa1[CF]\b|[a-z][\x87\x8a\x8e\x9f][a-z]/.test(text) ? 'macintosh' : 'windows-1252';
}

/** A file's text, in whichever of the usual encodings it has. */
export async function decode(bytes: Uint8Array, pace: Pace): Promise<string> {
  const head = bytes.subarray(0, 8192);
  const wide = wideEncoding(head);
  if (wide) return decodeAs(wide, bytes, pace);
  if (head.filter((byte) => byte < 9).length > head.length / 50) throw unreadable('unknown-format');
  return decodeAs('utf-8', bytes, pace, true).catch((error: unknown) => {
    if (!(error instanceof TypeError)) throw error;
    return decodeAs(narrowEncoding(head), bytes, pace);
  });
}
