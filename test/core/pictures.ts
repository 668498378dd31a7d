/** A PNG of one green pixel. */
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVQI12NgaGAAAAEEAIGh1dj6AAAAAElFTkSuQmCC';

/** A picture that a real farmOS takes. Decoders ignore what follows its end, so a mark there makes each one differ. */
export const pngOf = (mark = '') => Uint8Array.from(atob(PIXEL) + mark, (letter) => letter.charCodeAt(0));

export const photo = (name: string, mark = name) =>
  new File([pngOf(encodeURIComponent(mark))], name, { type: 'image/png' });

const segment = (marker: number, ...bytes: number[]) => [0xff, marker, 0, bytes.length + 2, ...bytes];
const letters = (text: string) => [...text].map((letter) => letter.charCodeAt(0));
/** A Huffman table with the one symbol 0, which is all that a flat picture needs. */
const flatTable = (kind: number) => segment(0xc4, kind, 1, ...Array(15).fill(0), 0);

/**
 * A grey JPEG as a phone held upright takes it: lying on its side, with EXIF orientation 6. It is 8 pixels by `length`,
 * up to 4096, which still tells it from others once a server has turned it. All are of one size.
 */
export const sidewaysJpeg = (length: number) =>
  Uint8Array.from([
    ...[0xff, 0xd8],
    ...segment(0xe1, ...letters('Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0')),
    ...segment(0xdb, 0, ...Array(64).fill(1)),
    ...segment(0xc0, 8, 0, 8, length >> 8, length & 0xff, 1, 1, 0x11, 0),
    ...flatTable(0x00),
    ...flatTable(0x10),
    ...segment(0xda, 1, 1, 0, 0, 63, 0),
    ...Array(128).fill(0),
    ...[0xff, 0xd9],
  ]);

/** Phones give every photo that a page asks for the same name. */
export const phonePhoto = (length: number) => new File([sidewaysJpeg(length)], 'image.jpg', { type: 'image/jpeg' });
