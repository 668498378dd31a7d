const EXIF = 0xe1;
const FRAME = 0xc0;
const SCAN = 0xda;
const COMMENT = [0xff, 0xfe, 0, 8, ...new TextEncoder().encode('turned')];

/** A JPEG's segments before its picture data. It gives none for any other file. */
function segmentsOf(bytes: Uint8Array) {
  const segments: { marker: number; body: DataView; start: number; end: number }[] = [];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let start = 2; bytes[1] === 0xd8 && bytes[start] === 0xff && start + 4 < bytes.length;) {
    const [marker = SCAN, end] = [bytes[start + 1], start + 2 + view.getUint16(start + 2)];
    if (marker === SCAN || end > bytes.length) break;
    segments.push({ marker, start, end, body: new DataView(bytes.slice(start + 4, end).buffer) });
    start = end;
  }
  return segments;
}

function orientationIn(exif: DataView): number | undefined {
  if (exif.byteLength < 16 || exif.getUint32(0) !== 0x45786966) return undefined;
  const little = exif.getUint8(6) === 0x49;
  for (let at = 8 + exif.getUint32(10, little); at + 12 <= exif.byteLength; at += 12)
    if (exif.getUint16(at, little) === 0x112) return exif.getUint16(at + 8, little);
  return undefined;
}

export function jpegSize(bytes: Uint8Array) {
  const frame = segmentsOf(bytes).find(({ marker }) => marker === FRAME)?.body;
  return frame && { height: frame.getUint16(1), width: frame.getUint16(3) };
}

/**
 * farmOS turns a JPEG by its EXIF orientation and encodes it anew, always to the same bytes. Here the EXIF data goes and
 * the sides change places, but the picture data stays as it is.
 */
export function turnUpright(bytes: Uint8Array): Uint8Array {
  const segments = segmentsOf(bytes);
  const exif = segments.find(({ marker, body }) => marker === EXIF && [3, 6, 8].includes(orientationIn(body) ?? 1));
  const frame = segments.find(({ marker }) => marker === FRAME);
  if (!exif) return bytes;
  const turned = bytes.slice();
  if (frame && orientationIn(exif.body) !== 3) {
    const sides = new DataView(turned.buffer, frame.start + 5);
    sides.setUint16(0, frame.body.getUint16(3));
    sides.setUint16(2, frame.body.getUint16(1));
  }
  return Uint8Array.from([...turned.subarray(0, exif.start), ...COMMENT, ...turned.subarray(exif.end)]);
}
