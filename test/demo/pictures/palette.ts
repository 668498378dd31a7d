// A screen has few colours, so a PNG with a palette looks the same at a third of the size.
import { crc32, deflateSync } from 'node:zlib';
import type { Browser } from 'puppeteer-core';

const distance = (a: number, b: number) =>
  [0, 8, 16].reduce((sum, shift) => sum + (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2, 0);

/** The commonest colours that differ enough from each other for all to fit. */
function paletteOf(pixels: Uint32Array): number[] {
  const counts = new Map<number, number>();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const colours = [...counts].sort((a, b) => b[1] - a[1]).map(([colour]) => colour);
  for (let apart = 16; ; apart *= 1.5) {
    // The backgrounds are close to each other, and must stay as they are.
    const palette = colours.slice(0, 16);
    for (const colour of colours) if (palette.every((other) => distance(colour, other) > apart)) palette.push(colour);
    if (palette.length <= 128) return palette;
  }
}

function chunk(name: string, data: Uint8Array): Buffer {
  const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
  return whole;
}

async function pixelsOf(browser: Browser, png: Buffer): Promise<Uint32Array> {
  const page = await browser.newPage();
  const encoded = await page.evaluate(`(async () => {
    const image = await createImageBitmap(new Blob([Uint8Array.fromBase64('${png.toString('base64')}')]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return new Uint8Array(context.getImageData(0, 0, image.width, image.height).data.buffer).toBase64();
  })()`);
  await page.close();
  return new Uint32Array(new Uint8Array(Buffer.from(String(encoded), 'base64')).buffer);
}

export async function withPalette(browser: Browser, picture: Uint8Array): Promise<Uint8Array> {
  const png = Buffer.from(picture);
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const pixels = await pixelsOf(browser, png);
  const palette = paletteOf(pixels);
  const nearest = (colour: number) => {
    const distances = palette.map((other) => distance(colour, other));
    return distances.indexOf(Math.min(...distances));
  };
  const indexes = new Map([...new Set(pixels)].map((colour) => [colour, nearest(colour)]));
  // Each line starts with the number of its filter, which is 0 for none.
  const lines = Buffer.alloc((width + 1) * height);
  pixels.forEach((pixel, at) => (lines[at + Math.floor(at / width) + 1] = indexes.get(pixel)!));
  return Buffer.concat([
    png.subarray(0, 8),
    chunk('IHDR', Buffer.from([...png.subarray(16, 24), 8, 3, 0, 0, 0])),
    chunk('PLTE', Buffer.from(palette.flatMap((colour) => [colour, colour >> 8, colour >> 16]))),
    chunk('IDAT', deflateSync(lines, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
