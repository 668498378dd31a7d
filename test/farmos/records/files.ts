import { Refusal } from '../exchange.js';
import { fieldOf } from '../types/catalog.js';
import { jpegSize, turnUpright } from './jpeg.js';
import { createRecord, defaultsOf, linkTo, updateRecord } from './save.js';
import { linksIn, type Row, type Store } from './store.js';

const DOCUMENTS =
  'csv doc docx gz geojson gpx kml kmz logz mp3 odp ods odt ogg pdf ppt pptx tar tif tiff txt wav xls xlsx zip';
const MEDIA_TYPES: Record<string, string> = {
  png: 'image/png',
  gif: 'image/gif',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  txt: 'text/plain',
  csv: 'text/csv',
  pdf: 'application/pdf',
  zip: 'application/zip',
  mp3: 'audio/mpeg',
};

function pngSize(bytes: Uint8Array) {
  if (bytes.length < 24 || bytes[1] !== 0x50) return {};
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return { width: view.getUint32(16), height: view.getUint32(20) };
}

const encode = (text: string) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

export const fileUrl = (basePath: string, uri: string) =>
  `${basePath}/system/files/${uri.replace('private://', '').split('/').map(encode).join('/')}`;

/** Stores the bytes as a new file and appends it to the record's field. Nothing notices a repeated upload. */
export function attachFile(store: Store, row: Row, name: string, filename: string, sent: Uint8Array, author: Row): Row {
  const bytes = turnUpright(sent);
  const { version } = store.catalog;
  const upload = fieldOf(store.catalog.get(row.type), name)?.upload;
  if (!upload) throw new Refusal(500, `"${name}" is not a file field`);
  const allowed = upload === 'file' ? DOCUMENTS : `png gif jpg jpeg${version === 4 ? ' webp' : ''}`;
  const [, stem = '', extension = ''] = /^(.*)\.([^.]*)$/.exec(filename) ?? [];
  if (!allowed.split(' ').includes(extension.toLowerCase())) {
    throw new Refusal(
      422,
      `Unprocessable Entity: file validation failed.\nOnly files with the following extensions are allowed: ${allowed}.`,
    );
  }
  // Drupal defuses inner extensions: `a.b.png` becomes `a.b_.png`.
  const safeStem = stem.replace(/(?<=.)\.[a-z]{2,5}\d?(?=\.|$)/gi, (part) =>
    allowed.split(' ').includes(part.slice(1).toLowerCase()) ? part : `${part}_`,
  );
  const folder = `private://farm/${row.entity}/${new Date().toISOString().slice(0, 7)}/`;
  const taken = new Set(store.all('file--file').map(({ values }) => values.uri));
  const asked = `${safeStem}.${extension}`;
  let free = asked;
  for (let count = 0; taken.has(folder + free); count++) free = `${safeStem}_${count}.${extension}`;
  const type = store.catalog.get('file--file');
  const values = {
    ...defaultsOf(store, type, author),
    filename: version === 4 ? free : asked,
    uri: folder + free,
    filemime: MEDIA_TYPES[extension.toLowerCase()] ?? 'application/octet-stream',
    filesize: bytes.length,
    status: true,
    ...(jpegSize(bytes) ?? pngSize(bytes)),
  };
  const file = createRecord(store, type, crypto.randomUUID(), values, author);
  file.bytes = bytes;
  updateRecord(store, row, { [name]: [...linksIn(row.values, name), linkTo(file, upload)] }, author);
  return file;
}
