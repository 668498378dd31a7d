import { checkBytes } from '../limits.js';
import type { Pace } from '../pace.js';
import type { Sheet, Snapshot } from '../sheet.js';
import type { TableSource } from '../types.js';
import { unreadable } from '../unreadable.js';
import { decode } from './decode.js';
import { parseSaved } from './page/saved.js';
import { snapshotTables } from './page/snapshot.js';
import { readText } from './text.js';

const PAGE =
  /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|html|head|body|meta|title|table|div|pre|style|script|link|h\d|p|section|main|span|center|font|br|form)\b|<(?:html|table|pre)[\s>]/i;
/** The first bytes of PNG, JPEG, GIF, TIFF, WebP and HEIC. */
const PICTURE = /^(?:\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*|RIFF....WEBP|....ftyp)/s;

async function ofSnapshot({ sheets }: Snapshot, pace: Pace): Promise<Sheet[]> {
  const all: Sheet[] = [];
  for (const { text, ...sheet } of sheets) {
    if (text === undefined) all.push(sheet);
    else
      for (const found of await readText(text, pace))
        all.push({
          ...sheet,
          ...found,
          title: found.title ?? sheet.title,
          around: [...(found.around ?? []).slice(0, 6), ...(sheet.around ?? []), ...(found.around ?? []).slice(6)],
        });
  }
  return all;
}

async function ofText(text: string, pace: Pace, signal?: AbortSignal): Promise<Sheet[]> {
  if (!/\S/.test(text)) throw unreadable('empty');
  if (PAGE.test(text.slice(0, 2000)))
    return ofSnapshot(await snapshotTables(await parseSaved(text, pace), { signal }), pace);
  if (/^\s*(?:<\?xml|\{\s*"|\[\s*\{|\{\\rtf)/.test(text.slice(0, 200))) throw unreadable('unknown-format');
  return readText(text, pace);
}

async function ofFile(file: Blob, pace: Pace, signal?: AbortSignal): Promise<Sheet[]> {
  checkBytes(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  if (head.startsWith('PK\x03\x04')) return (await import('./workbook.js')).readWorkbook(bytes, pace);
  if (/%PDF-\d/.test(head)) return (await import('./pdf.js')).readPdf(bytes, pace);
  if (head.startsWith('\xd0\xcf\x11\xe0')) throw unreadable('old-workbook');
  if (['\x1f\x8b', '7z\xbc\xaf', 'Rar!\x1a'].some((start) => head.startsWith(start))) throw unreadable('other-archive');
  if (PICTURE.test(head)) throw unreadable('picture');
  return ofText(await decode(bytes, pace), pace, signal);
}

/** The grids of a source, as it shows them. Kinds are told by their members, since a source may come from another window. */
export async function sheetsOf(source: TableSource | Snapshot, pace: Pace, signal?: AbortSignal): Promise<Sheet[]> {
  if (typeof source === 'string') {
    checkBytes(source.length);
    return ofText(source, pace, signal);
  }
  if (typeof source === 'object' && source) {
    if ('nodeType' in source) return ofSnapshot(await snapshotTables(source, { signal }), pace);
    if ('arrayBuffer' in source) {
      const fileName = source.name?.replace(/\.\w+$/, '').replaceAll('_', ' ');
      return (await ofFile(source, pace, signal)).map((sheet) => ({ ...sheet, fileName }));
    }
    if ('sheets' in source) return ofSnapshot(source, pace);
  }
  throw unreadable('not-a-source');
}
