import { msg, str } from '@lit/localize';
import { LIMITS, type FieldDescriptor } from '../../../core/index.js';
import { logError, logged } from '../../../core/model/index.js';

/** The server looks at a photo's bytes as well as at its name, so the bytes decide here too. */
const SIGNATURES: [RegExp, string, string][] = [
  [/^\xff\xd8\xff/, 'jpg', 'image/jpeg'],
  [/^\x89PNG/, 'png', 'image/png'],
  [/^GIF8/, 'gif', 'image/gif'],
  [/^RIFF[^]{4}WEBP/, 'webp', 'image/webp'],
];
const EVERY_SERVER_TAKES = ['png', 'gif', 'jpg', 'jpeg'];
/** A larger canvas stays blank on an iPhone. */
const LARGEST_SIDE = 4096;

/** Above this, a photo is worth making smaller on a poor connection. */
const LARGE_BYTES = 1_000_000;
const SHRUNK_SIDE = 1600;

const ready = new WeakSet<File>();
const shrunk = new WeakSet<File>();
const originals = new WeakMap<File, File>();

/** The file as it was given. A copy that was converted or scaled has none of what the camera wrote into it. */
export const originalOf = (file: File): File => originals.get(file) ?? file;

export const canShrink = (photo: File): boolean => photo.size > LARGE_BYTES && !shrunk.has(photo);

/** A copy that the form takes for a new file, so that Save waits for its scaling as for any conversion. */
export function toBeShrunk(photo: File): File {
  const copy = new File([photo], photo.name, photo);
  shrunk.add(copy);
  originals.set(copy, originalOf(photo));
  return copy;
}

/** The file has been checked, and the server will take it as it is. */
export const isReady = (file: File): boolean => ready.has(file);

const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
const renamed = (bytes: Blob, { name, lastModified }: File, extension: string, type: string): File =>
  new File([bytes], `${name.replace(/\.\w{1,5}$/, '') || 'photo'}.${extension}`, { type, lastModified });

/** Upright, as the EXIF data asks. */
const decode = (bytes: Blob): Promise<ImageBitmap> =>
  // A file that fails is tried once more, as a copy in one piece. The caller gets the second failure.
  createImageBitmap(bytes).catch(async () => createImageBitmap(new Blob([await bytes.arrayBuffer()])));

function draw(picture: ImageBitmap, canvas: HTMLCanvasElement, longestSide: number): void {
  const scale = Math.min(1, longestSide / Math.max(picture.width, picture.height));
  canvas.width = Math.max(1, Math.round(picture.width * scale));
  canvas.height = Math.max(1, Math.round(picture.height * scale));
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  // JPEG would turn what is transparent black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
}

export const drawThumbnail = async (bytes: Blob, canvas: HTMLCanvasElement): Promise<void> =>
  draw(await decode(bytes), canvas, 240);

async function toJpeg(picture: ImageBitmap, original: File, longestSide: number): Promise<File> {
  const canvas = document.createElement('canvas');
  draw(picture, canvas, Math.min(longestSide, LARGEST_SIDE));
  const bytes = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/jpeg', 0.85));
  if (!bytes) throw new Error('The photo could not be encoded.');
  return renamed(bytes, original, 'jpg', 'image/jpeg');
}

/** The photo with at most this many pixels on its longer side, or the photo itself where that would gain nothing. */
async function scalePhoto(photo: File, longestSide: number): Promise<File> {
  const picture = await decode(photo);
  if (Math.max(picture.width, picture.height) > longestSide) return toJpeg(picture, photo, longestSide);
  picture.close();
  return photo;
}

/** A smaller JPEG, also of a photo that is small in pixels, since the farm may have refused even that. */
export async function shrinkPhoto(photo: File, longestSide = SHRUNK_SIDE): Promise<File> {
  const picture = await decode(photo);
  return toJpeg(picture, photo, Math.min(longestSide, 0.8 * Math.max(picture.width, picture.height)));
}

async function convertPhoto(file: File, start: string, longestSide: number): Promise<File | string> {
  const { name } = file;
  const converter = await import('../photos/convert.js').catch(logged('Loading the converter of photos'));
  try {
    return await toJpeg(await (converter?.decodeAny(file, start, decode) ?? decode(file)), file, longestSide);
  } catch (error) {
    logError('Converting a photo', error);
    return converter && error instanceof converter.PhotoError
      ? `${msg(str`${name} was not added.`)} ${error.message}`
      : msg(str`${name} was not added: this browser cannot convert it. Save it as JPEG or PNG first.`);
  }
}

async function preparePhoto(file: File, start: string, allowed: readonly string[], longestSide: number) {
  const [, extension = '', type = ''] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  const { name } = file;
  if (!allowed.includes(extension)) return convertPhoto(file, start, longestSide || LARGEST_SIDE);
  const photo = extensionOf(name).replace('jpeg', 'jpg') === extension ? file : renamed(file, file, extension, type);
  // Scaling would stop a GIF moving. A photo that is too large to decode is still worth sending.
  if (!longestSide || extension === 'gif') return photo;
  const scale = shrunk.has(file) ? shrinkPhoto : scalePhoto;
  return (await scale(photo, longestSide).catch(logged('Scaling a photo'))) ?? photo;
}

/** Gives the file in a form that the server takes, or else the reason why it cannot be attached. */
export async function prepareFile(file: File, field: FieldDescriptor, longestSide = 0): Promise<File | string> {
  const { name = msg('File'), size } = file;
  const { extensions } = field;
  if (size > LIMITS.attachmentBytes) return msg(str`${name} was not added: an attachment may be at most 100 MB.`);
  const start = await file
    .slice(0, 12)
    .arrayBuffer()
    .then(
      (bytes) => String.fromCharCode(...new Uint8Array(bytes)),
      () => '',
    );
  if (!start) return msg(str`${name} was not added: it is empty or cannot be read.`);
  const side = shrunk.has(file) ? Math.min(SHRUNK_SIDE, longestSide || Infinity) : longestSide;
  let prepared: File | string = file;
  if (field.kind === 'image') prepared = await preparePhoto(file, start, extensions ?? EVERY_SERVER_TAKES, side);
  else if (extensions && !extensions.includes(extensionOf(name))) {
    const kinds = extensions.join(', ');
    prepared = msg(str`${name} was not added: the farm takes only these kinds of file: ${kinds}.`);
  }
  if (typeof prepared === 'string') return prepared;
  ready.add(prepared);
  originals.set(prepared, originalOf(file));
  if (shrunk.has(file)) shrunk.add(prepared);
  return prepared;
}
