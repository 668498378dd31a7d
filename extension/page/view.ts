import type { Region } from './snapshot.js';

/** Turns a box of the layout viewport into a part of what is on screen, which differs once the page is pinched. */
export function regionOf(box: { left: number; top: number; right: number; bottom: number }): Region {
  const { offsetLeft = 0, offsetTop = 0, scale = 1 } = window.visualViewport ?? {};
  return {
    x: (box.left - offsetLeft) * scale,
    y: (box.top - offsetTop) * scale,
    width: (box.right - box.left) * scale,
    height: (box.bottom - box.top) * scale,
    scale: devicePixelRatio,
    viewWidth: innerWidth,
  };
}

/** Resolves once a change to the page is on screen, or soon in a tab that is not being drawn. */
export const painted = (): Promise<unknown> =>
  new Promise((done) => {
    requestAnimationFrame(() => requestAnimationFrame(done));
    setTimeout(done, 1000);
  });
