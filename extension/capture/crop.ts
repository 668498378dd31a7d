import type { Region } from '../page/snapshot.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Where a region lies in a screenshot of the view, in whole pixels. Undefined if none of it is in view. */
export function cropBox(region: Region, image: Size): (Size & { x: number; y: number }) | undefined {
  // The view's width is rounded to CSS pixels, so the pixel ratio is the exact one, unless the browser hides it.
  const honest = Math.abs(region.viewWidth * region.scale - image.width) <= region.scale + 1;
  const scale = honest ? region.scale : image.width / region.viewWidth;
  const pixel = (css: number, last: number) => Math.min(last, Math.max(0, Math.round(css * scale)));
  const [x, y] = [pixel(region.x, image.width), pixel(region.y, image.height)];
  const width = pixel(region.x + region.width, image.width) - x;
  const height = pixel(region.y + region.height, image.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}
