const MARGIN = 8;

/**
 * Shows a popover at its anchor, on the side with room, for as long as it is in the page. The top layer escapes a
 * host's `overflow: hidden`. It is placed on each frame, since scrolling inside a shadow root cannot be listened for.
 */
export function showAnchored(popover: HTMLElement, anchor: Element): void {
  if (!popover.isConnected || popover.matches(':popover-open')) return;
  popover.showPopover();
  const place = () => {
    if (!popover.matches(':popover-open')) return;
    const { top, bottom, left, width } = anchor.getBoundingClientRect();
    // On a phone the visual viewport is what the keyboard leaves.
    const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
    const [above, below] = [top - offsetTop - MARGIN, offsetTop + height - bottom - MARGIN];
    const upward = below < 200 && above > below;
    const wide = Math.min(Math.max(width, 240), innerWidth - MARGIN);
    Object.assign(popover.style, {
      width: `${wide}px`,
      maxHeight: `${Math.max(88, Math.min(360, upward ? above : below))}px`,
      left: `${Math.max(0, Math.min(left, innerWidth - wide - MARGIN / 2))}px`,
      top: `${upward ? top - 4 : bottom + 4}px`,
      translate: upward ? '0 -100%' : '',
    });
    requestAnimationFrame(place);
  };
  place();
}
