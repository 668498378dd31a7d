import { Inflate, Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from 'fflate';
import { checkBytes } from '../limits.js';
import type { Pace } from '../pace.js';

/** Deflate packs about a thousand to one at best, so this much unpacks to a few megabytes at most. */
const SLICE = 1 << 12;

function indexOf(bytes: Uint8Array, text: string, from: number): number {
  const wanted = Array.from(text, (sign) => sign.charCodeAt(0));
  for (let at = from; (at = bytes.indexOf(wanted[0]!, at)) >= 0; at++)
    if (wanted.every((byte, offset) => bytes[at + offset] === byte)) return at;
  return -1;
}

/** Refuses a PDF whose streams unpack past the limit. Pictures do not count, since they are never unpacked. */
export async function checkPdfStreams(bytes: Uint8Array, pace: Pace): Promise<void> {
  let total = 0;
  for (let at = 0; (at = indexOf(bytes, 'stream', at)) >= 0;) {
    const head = String.fromCharCode(...bytes.subarray(Math.max(0, at - 400), at))
      .split(' obj')
      .at(-1)!;
    const start = at + (bytes[at + 6] === 13 ? 8 : 7);
    const end = indexOf(bytes, 'endstream', start);
    if (end < 0) return;
    const inflate = new Inflate(({ length }) => (total += length));
    const counts = head.includes('/Fl') && !/\/Subtype\s*\/Image/.test(head);
    for (let from = start + 2; counts && from < end; from += SLICE) {
      try {
        inflate.push(bytes.subarray(from, Math.min(from + SLICE, end)));
      } catch {
        // Whether damage matters is for pdf.js to say.
        break;
      }
      checkBytes(total, true);
      if (pace.due) await pace.rest();
    }
    if (pace.due) await pace.rest();
    at = end + 9;
  }
}

/** The files in a zip that are wanted. Refuses one that says that it unpacks past the limit, or does so all the same. */
export async function unzip(bytes: Uint8Array, wanted: RegExp, pace: Pace): Promise<Map<string, string>> {
  let stated = 0;
  const count = ({ originalSize }: UnzipFileInfo) => {
    checkBytes((stated += originalSize), true);
    return false;
  };
  unzipSync(bytes, { filter: count });
  const files = new Map<string, string>();
  let total = 0;
  const zip = new Unzip((file) => {
    if (!wanted.test(file.name)) return;
    const decoder = new TextDecoder();
    file.ondata = (error, part, isLast) => {
      if (error) throw error;
      checkBytes((total += part.length), true);
      files.set(file.name, (files.get(file.name) ?? '') + decoder.decode(part, { stream: !isLast }));
    };
    file.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE) {
    zip.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    if (pace.due) await pace.rest();
  }
  return files;
}
