import type { startLibheif } from './libheif.js';

export interface HeicJob {
  readonly file: Blob;
  readonly mostPixels: number;
}

/** A picture, or why there is none. It can be passed between threads. */
export type HeicResult = ImageBitmap | 'too-large' | 'unreadable';

/** The main picture of a HEIC file. The decoder turns it upright. It keeps its thread busy for seconds. */
export async function readHeic({ file, mostPixels }: HeicJob, start: typeof startLibheif): Promise<HeicResult> {
  // A decoder of its own for each photo, since one never gives its memory back.
  const images = new (start().HeifDecoder)().decode(new Uint8Array(await file.arrayBuffer()));
  const image = images.find((one) => one.is_primary()) ?? images[0];
  if (!image) return 'unreadable';
  if (image.get_width() * image.get_height() > mostPixels) return 'too-large';
  const pixels = await new Promise<ImageData | null>((done) =>
    image.display(new ImageData(image.get_width(), image.get_height()), done),
  );
  return pixels ? createImageBitmap(pixels) : 'unreadable';
}
