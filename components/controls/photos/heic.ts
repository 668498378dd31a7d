import type { startLibheif } from './libheif.js';
import { checkPixels } from './pixels.js';

/** The main picture of a HEIC file. The decoder turns it upright. */
export async function decodeHeic(file: Blob, start: typeof startLibheif): Promise<ImageBitmap> {
  // A decoder of its own for each photo, since one never gives its memory back.
  const images = new (start().HeifDecoder)().decode(new Uint8Array(await file.arrayBuffer()));
  const image = images.find((one) => one.is_primary()) ?? images[0];
  if (!image) throw new Error('The file has no picture.');
  checkPixels(image.get_width(), image.get_height());
  const pixels = await new Promise<ImageData | null>((done) =>
    image.display(new ImageData(image.get_width(), image.get_height()), done),
  );
  if (!pixels) throw new Error('The picture could not be decoded.');
  return createImageBitmap(pixels);
}
