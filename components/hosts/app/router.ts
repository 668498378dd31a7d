import type { LitElement, ReactiveController } from 'lit';

/** In `history.state`: how many of the app's entries lie before this one. */
const DEPTH = 'farmAppDepth';

const pathIn = (hash: string): string => /^#(\/[^?]*?)\/*(?:\?|$)/.exec(hash)?.[1] ?? '/';

/** Keeps the route in the fragment, which works on any static host and gives each screen an entry in the history. */
export class Router implements ReactiveController {
  path = pathIn(location.hash);
  private depth: number = history.state?.[DEPTH] ?? 0;

  constructor(
    private readonly host: LitElement,
    private readonly moved: () => void,
  ) {
    host.addController(this);
    host.addEventListener('click', this.follow);
    this.mark();
  }

  hostConnected(): void {
    addEventListener('hashchange', this.arrive);
    this.path = pathIn(location.hash);
  }

  hostDisconnected(): void {
    removeEventListener('hashchange', this.arrive);
  }

  /** Goes back if that stays within the app, as it does not after a link from outside. Otherwise it goes home. */
  back(): void {
    if (this.depth > 0) return history.back();
    history.replaceState(history.state, '', new URL('#/', location.href));
    this.arrive();
  }

  private mark(): void {
    history.replaceState({ ...history.state, [DEPTH]: this.depth }, '');
  }

  private readonly arrive = (): void => {
    this.depth = history.state?.[DEPTH] ?? this.depth + 1;
    this.mark();
    if (this.path === pathIn(location.hash)) return;
    this.path = pathIn(location.hash);
    this.moved();
  };

  /** On a page with a `<base>`, the browser would take `#/tasks` for a link to another page. */
  private readonly follow = (event: MouseEvent): void => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    const href = link?.getAttribute('href');
    if (!href?.startsWith('#/') || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (href !== (location.hash || '#/')) location.hash = href;
  };
}
