// Each picture is stored on its side, its left half red and its right half blue. Upright, the red half is on top.

/** 128 by 64 pixels, with a quarter turn. */
const HEIC = [
  'AAAAHGZ0eXBoZWljAAAAAG1pZjFoZWljbWlhZgAAAUxtZXRhAAAAAAAAACFoZGxyAAAAAAAAAABwaWN0AAAAAAAAAAAAAAAAAAAAAA5waXRtAA',
  'AAAAABAAAAImlsb2MAAAAAREAAAQABAAAAAAFwAAEAAAAAAAAAKAAAACNpaW5mAAAAAAABAAAAFWluZmUCAAAAAAEAAGh2YzEAAAAAzGlwcnAA',
  'AACtaXBjbwAAAHhodmNDAQNwAAAAAAAAAAAAHvAA/P34+AAADwMgAAEAGEABDAH//wNwAAADAJAAAAMAAAMAHroCQCEAAQArQgEBA3AAAAMAkA',
  'AAAwAAAwAeoBAgQWW6kkprm4EBAwIAAAMAAgAAAwACECIAAQAHRAHBcrAiQAAAABRpc3BlAAAAAAAAAIAAAABAAAAAEHBpeGkAAAAAAwgICAAA',
  'AAlpcm90AwAAABdpcG1hAAAAAAAAAAEAAQSBAoOEAAAAMG1kYXQAAAAkKAGvGYD3fIU3//ihh/5rWv+vwV4rWu//3Ha1+ts1/4cT0ayY',
].join('');

export const heicPhoto = () => new File([Uint8Array.from(atob(HEIC), (sign) => sign.charCodeAt(0))], 'IMG_8.HEIC');

const short = (value: number) => [value >> 8, value & 0xff];
const long = (value: number) => [...short(value >>> 16), ...short(value & 0xffff)];

/** A tag's value: a whole number, a text, or degrees and minutes. */
type Tags = Record<number, number | string | [number, number]>;

/** A TIFF directory that starts at `start`, in 256 bytes. */
function directory(start: number, tags: Tags, next = 0): number[] {
  const entries = Object.entries(tags);
  const extra: number[] = [];
  const rows = entries.flatMap(([tag, value]) => {
    const head = short(Number(tag));
    if (typeof value === 'number') return [...head, 0, 4, ...long(1), ...long(value)];
    const isText = typeof value === 'string';
    const bytes = isText
      ? [...new TextEncoder().encode(value), 0]
      : [...value, 0].flatMap((it) => [...long(it), ...long(1)]);
    const at = start + 6 + entries.length * 12 + extra.length;
    if (bytes.length > 4) extra.push(...bytes);
    return [
      ...head,
      0,
      isText ? 2 : 5,
      ...long(isText ? bytes.length : 3),
      ...(bytes.length > 4 ? long(at) : [...bytes, 0, 0]),
    ];
  });
  return Object.assign(Array(256).fill(0), [...short(entries.length), ...rows, ...long(next), ...extra]);
}

/** 64 by 32 pixels, taken on 3 May 2024 at 08:15 UTC, at 41.15° N and 73.05° W. */
export function tiffPhoto(name: string, { pages = 1, packing = 1 } = {}): File {
  const pixels = Array.from({ length: 64 * 32 }, (_, at) => (at % 64 < 32 ? [255, 0, 0] : [0, 0, 255])).flat();
  const page = {
    256: 64,
    257: 32,
    258: 8,
    259: packing,
    262: 2,
    273: 1032,
    274: 6,
    277: 3,
    278: 32,
    279: pixels.length,
  };
  const bytes = [
    ...[0x4d, 0x4d, 0, 42, ...long(8)],
    ...directory(8, { ...page, 34665: 264, 34853: 520 }, pages > 1 ? 776 : 0),
    ...directory(264, { 36867: '2024:05:03 10:15:00', 36881: '+02:00' }),
    ...directory(520, { 1: 'N', 2: [41, 9], 3: 'W', 4: [73, 3] }),
    ...directory(776, page),
    ...pixels,
  ];
  return new File([Uint8Array.from(bytes)], name);
}
