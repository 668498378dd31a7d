import { unzipSync, type UnzipFileInfo } from 'fflate';
import { FarmError, LimitError, notLoaded } from '../model/errors.js';
import { fileText } from '../model/file-text.js';
import { LIMITS } from '../model/limits.js';
import type { Shapefile } from './shapefile.js';
import { placesInText } from './text.js';
import type { Place } from './types.js';
import { unreadable } from './unreadable.js';

const IS_WANTED = /^(?!__MACOSX|(.*\/)?\._).*\.(kml|kmz|zip|gpx|(geo)?json|shp|dbf|prj|cpg)$/i;

/** Counts what a source takes up, so that a zip inside a zip shares the limit. */
type Meter = (bytes: number) => void;

function newMeter(): Meter {
  let total = 0;
  return (bytes) => {
    if ((total += bytes) <= LIMITS.readBytes) return;
    throw new LimitError('A file to read can have at most 100 MB, also once it is unpacked.', 'readBytes');
  };
}

async function decode(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const { text, isExact } = await fileText(new Blob([bytes]));
  if (isExact) return text;
  const [, stated = 'windows-1252'] = /^[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(text.slice(0, 200)) ?? [];
  try {
    return new TextDecoder(stated).decode(bytes);
  } catch {
    // No browser knows that encoding. Only names depend on it.
    return text;
  }
}

async function fromShapefile(layer: Shapefile): Promise<Place[]> {
  const code = await import('./shapefile.js').catch(() => Promise.reject(notLoaded()));
  return code.placesInShapefile(layer);
}

function unzip(bytes: Uint8Array, count: Meter): Map<string, Uint8Array<ArrayBuffer>> {
  // A file is unpacked into as many bytes as the zip states, and never more.
  const filter = ({ name, originalSize }: UnzipFileInfo) => IS_WANTED.test(name) && (count(originalSize), true);
  try {
    const files = Object.entries(unzipSync(bytes, { filter }));
    return new Map(files.map(([name, content]) => [name.toLowerCase(), content as Uint8Array<ArrayBuffer>]));
  } catch (error) {
    throw error instanceof FarmError ? error : unreadable('damaged');
  }
}

/** Every layer and file of places in a zip. A KMZ is a zip, and its first KML often only links to the others. */
async function fromZip(bytes: Uint8Array, count: Meter, depth: number): Promise<Place[]> {
  const files = unzip(bytes, count);
  const found: Place[][] = [];
  let link: unknown;
  for (const [name, content] of files) {
    const beside = (ending: string) => files.get(name.replace(/shp$/, ending));
    try {
      if (name.endsWith('.shp')) {
        found.push(await fromShapefile({ shp: content, dbf: beside('dbf'), prj: beside('prj'), cpg: beside('cpg') }));
      } else if (!/\.(dbf|prj|cpg)$/.test(name)) found.push(await fromBytes(content, count, depth + 1));
    } catch (error) {
      const cause = (error as FarmError).issues?.[0]?.field;
      if (cause === 'only-a-link') link ??= error;
      // Machines export their settings as JSON beside the boundaries.
      else if (!(name.endsWith('.json') && cause === 'not-a-place')) throw error;
    }
  }
  if (link && !found.flat().length) throw link;
  return found.flat();
}

async function fromBytes(bytes: Uint8Array<ArrayBuffer>, count: Meter, depth = 0): Promise<Place[]> {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start.startsWith('PK') && depth < 3) return fromZip(bytes, count, depth);
  return start === "\0\0'\n" ? fromShapefile({ shp: bytes }) : placesInText(await decode(bytes));
}

async function fromFile(file: Blob): Promise<Place[]> {
  newMeter()(file.size);
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(unreadable('damaged')));
  return fromBytes(new Uint8Array(bytes), newMeter());
}

export async function readAll(source: Blob | string): Promise<Place[]> {
  if (typeof source !== 'string' && typeof source?.arrayBuffer !== 'function') throw unreadable('not-a-place');
  const places = typeof source === 'string' ? placesInText(source) : await fromFile(source);
  if (!places.length) throw unreadable('no-shapes');
  return places;
}
