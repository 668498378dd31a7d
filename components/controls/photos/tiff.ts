import { msg } from '@lit/localize';
import UTIF, { type IFD } from 'utif2';
import { MOST_PIXELS, PhotoError, tooManyPixels } from './pixels.js';

const TAGS = {
  kind: 254,
  width: 256,
  height: 257,
  packing: 259,
  colours: 262,
  orientation: 274,
  planes: 284,
  raw: 50706,
};
/** None, three for faxes, LZW, two of JPEG, two of Deflate, and PackBits. The decoder draws any other black. */
const PACKINGS = [1, 2, 3, 4, 5, 6, 7, 8, 32946, 32773];

/** For each EXIF orientation, the matrix that turns the stored picture upright. */
const TURNS: Record<number, [number, number, number, number]> = {
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
};

const tag = (page: IFD, name: keyof typeof TAGS) => Number((page[`t${TAGS[name]}`] as number[] | undefined)?.[0] ?? 0);

function upright(picture: ImageBitmap, orientation: number): ImageBitmap {
  const turn = TURNS[orientation];
  if (!turn) return picture;
  const { width, height } = picture;
  const canvas = orientation > 4 ? new OffscreenCanvas(height, width) : new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.setTransform(...turn, canvas.width / 2, canvas.height / 2);
  context.drawImage(picture, -width / 2, -height / 2);
  picture.close();
  return canvas.transferToImageBitmap();
}

function onlyPage(bytes: ArrayBuffer): IFD {
  const pictures = UTIF.decode(bytes).sort((a, b) => tag(b, 'width') - tag(a, 'width'));
  const [page] = pictures;
  if (!page || !tag(page, 'width') || pictures.some((it) => tag(it, 'raw'))) throw new Error('This is no plain TIFF.');
  // The others may be its previews and masks.
  const isPage = (other: IFD) => !(tag(other, 'kind') & 5) && tag(other, 'width') > tag(page, 'width') / 4;
  if (pictures.slice(1).some(isPage)) throw new PhotoError(msg('It has several pages. Attach it as a file.'));
  return page;
}

/** The picture of a TIFF file, upright. */
export async function decodeTiff(file: Blob): Promise<ImageBitmap> {
  const bytes = await file.arrayBuffer();
  const page = onlyPage(bytes);
  const [packing, colours] = [tag(page, 'packing') || 1, tag(page, 'colours')];
  const knowsColours = [0, 1, 2, 3, 5].includes(colours) || (colours === 6 && [6, 7].includes(packing));
  if (!PACKINGS.includes(packing) || !knowsColours || (tag(page, 'planes') === 2 && colours > 1)) {
    throw new Error('The decoder does not know this kind of TIFF.');
  }
  if (tag(page, 'width') * tag(page, 'height') > MOST_PIXELS) throw tooManyPixels();
  const [starts = [], lengths = []] = [page.t273 ?? page.t324, page.t279 ?? page.t325] as number[][];
  if (starts.some((start, at) => start + (lengths[at] ?? 0) > bytes.byteLength)) throw new Error('It is cut short.');
  UTIF.decodeImage(bytes, page);
  const pixels = new Uint8ClampedArray(UTIF.toRGBA8(page).buffer as ArrayBuffer);
  if (!pixels.some(Boolean)) throw new Error('The decoder drew nothing.');
  return upright(await createImageBitmap(new ImageData(pixels, page.width)), tag(page, 'orientation'));
}
