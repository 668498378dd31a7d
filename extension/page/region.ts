import type { Region } from './snapshot.js';
import { painted, regionOf } from './view.js';

const SHADE = 'rgb(0 0 0 / 0.4)';
/** A drag shorter than this is a slip of the hand. */
const SMALLEST = 4;

/** Styles are set through the object model, which a page's content security policy allows, and beat its own rules. */
function style(element: HTMLElement, rules: string): void {
  element.style.cssText = `all: initial; ${rules}`.replace(/;/g, ' !important;');
}

let cancelEarlier: (() => void) | undefined;

/** Lets the user drag out a part of the view. Enter takes all of it; Escape gives undefined. */
export async function pickRegion(hint: string): Promise<Region | undefined> {
  cancelEarlier?.();
  const host = document.createElement('div');
  host.dataset.farmElements = 'region';
  style(host, 'display: block; position: fixed;');
  // A modal dialog lies over everything, the page's own dialogs and frames included.
  const cover = document.createElement('dialog');
  const frame = document.createElement('div');
  const label = document.createElement('div');
  const covering = 'display: block; position: fixed; inset: 0; cursor: crosshair; touch-action: none;';
  style(cover, `${covering} user-select: none; background: ${SHADE};`);
  style(
    label,
    `position: fixed; top: 16px; left: 50%; translate: -50%; padding: 10px 16px; border-radius: 8px; color: #fff;
    background: #1b221d; font: 500 1rem system-ui, sans-serif; text-align: center; pointer-events: none;`,
  );
  label.textContent = cover.ariaLabel = hint;
  cover.append(frame, label);
  const root = host.attachShadow({ mode: 'closed' });
  root.append(cover);
  document.documentElement.append(host);
  cover.showModal();

  const region = await new Promise<Region | undefined>((done) => {
    let start: PointerEvent | undefined;
    const boxTo = ({ clientX, clientY }: PointerEvent, from: PointerEvent) => ({
      left: Math.min(from.clientX, clientX),
      top: Math.min(from.clientY, clientY),
      right: Math.max(from.clientX, clientX),
      bottom: Math.max(from.clientY, clientY),
    });
    cancelEarlier = () => done(undefined);
    cover.addEventListener('close', cancelEarlier);
    cover.addEventListener('keydown', (event) => {
      if (event.key === 'Escape') done(undefined);
      if (event.key === 'Enter') done(regionOf({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }));
    });
    cover.addEventListener('pointerdown', (event) => {
      if (event.button) return;
      start = event;
      cover.setPointerCapture(event.pointerId);
    });
    cover.addEventListener('pointermove', (event) => {
      if (!start) return;
      const { left, top, right, bottom } = boxTo(event, start);
      label.remove();
      style(cover, covering);
      style(
        frame,
        `position: fixed; left: ${left}px; top: ${top}px; width: ${right - left}px; height: ${bottom - top}px;
        outline: 2px solid #fff; box-shadow: 0 0 0 200vmax ${SHADE}; pointer-events: none;`,
      );
    });
    cover.addEventListener('pointerup', (event) => {
      const box = start && boxTo(event, start);
      start = undefined;
      if (box && box.right - box.left >= SMALLEST && box.bottom - box.top >= SMALLEST) done(regionOf(box));
    });
  });
  cover.close();
  host.remove();
  await painted();
  return region;
}
