import decodeQR from 'qr/decode.js';

/** The text of the QR code in a picture, looked for at no more than `longest` pixels a side. */
export function readCode(
  source: CanvasImageSource,
  size: { width: number; height: number },
  longest: number,
  timeLimit = 30,
) {
  const scale = Math.min(1, longest / Math.max(size.width, size.height));
  const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', {
    willReadFrequently: true,
  });
  if (!context || !width || !height) return undefined;
  // Transparent pixels would read as black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(source, 0, 0, width, height);
  try {
    return decodeQR(context.getImageData(0, 0, width, height), { timeLimit });
  } catch {
    // The decoder throws for each picture that has no code in it.
    return undefined;
  }
}

/** Rejects if the file is no picture. A code that fills the frame reads best small, and a distant one large. */
export async function readPhoto(photo: Blob): Promise<string | undefined> {
  const bitmap = await createImageBitmap(photo);
  try {
    for (const longest of [1000, 500, 2400]) {
      const text = readCode(bitmap, bitmap, longest, 1000);
      if (text) return text;
    }
    return undefined;
  } finally {
    bitmap.close();
  }
}
