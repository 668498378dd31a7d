import type { ReactiveController, ReactiveElement } from 'lit';

const LOOK_EVERY_MS = 30;

/** It, or something in it, has yet to show what it is loading. */
const isFilling = (element: Element): boolean =>
  Boolean((element as Partial<ReactiveElement>).isUpdatePending) ||
  element.matches('.loading, [aria-busy=true]') ||
  [...(element.shadowRoot?.children ?? []), ...element.children].some(isFilling);

/**
 * Shows the blocks of a page from the top down. A new block pushes the later ones down as it fills, so those are kept
 * out of sight until it has, and no button moves from under the pointer.
 */
export class TopDown implements ReactiveController {
  private readonly filled = new WeakSet<Element>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly host: ReactiveElement,
    /** Selects the blocks. */
    private readonly blocks: string,
  ) {
    host.addController(this);
  }

  hostUpdated(): void {
    this.look();
  }

  hostDisconnected(): void {
    clearTimeout(this.timer);
  }

  private readonly look = (): void => {
    let isHeld = false;
    for (const block of this.host.renderRoot.querySelectorAll<HTMLElement>(this.blocks)) {
      block.style.visibility = isHeld ? 'hidden' : '';
      if (this.filled.has(block)) continue;
      if (isFilling(block)) isHeld = true;
      else this.filled.add(block);
    }
    clearTimeout(this.timer);
    if (isHeld) this.timer = setTimeout(this.look, LOOK_EVERY_MS);
  };
}
