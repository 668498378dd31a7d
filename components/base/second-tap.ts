/** As long, and as far apart, as the two taps of a double tap can be. */
const MOST_MS = 500;
const MOST_PIXELS = 24;

/**
 * A click listener for the capture phase. It drops the second tap of a double tap if the first has put another button
 * under the finger, as when a row leaves a list or a question takes a button's place.
 */
export function secondTapGuard(): EventListenerObject & AddEventListenerOptions {
  let last: { event: MouseEvent; button: unknown; text: unknown } | undefined;
  return {
    capture: true,
    handleEvent(event: MouseEvent) {
      const button = (event.target as Element).closest('button');
      // The keyboard and scripts press with no pointer.
      if (!event.detail || !button) return;
      const first = last?.event;
      const isSecond =
        first &&
        event.timeStamp - first.timeStamp < MOST_MS &&
        Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY) < MOST_PIXELS;
      if (isSecond && (button !== last?.button || button.textContent !== last.text)) event.stopPropagation();
      else last = { event, button, text: button.textContent };
    },
  };
}
