import type { ReactiveControllerHost } from 'lit';

interface BrowserEvent<Listener> {
  addListener(listener: Listener): void;
  removeListener(listener: Listener): void;
}

/** Keeps something going for as long as the element is in the page. `start` gives the means to end it. */
export function whileConnected(host: ReactiveControllerHost, start: () => () => void): void {
  let end: (() => void) | undefined;
  host.addController({ hostConnected: () => (end = start()), hostDisconnected: () => end?.() });
}

export function follow<Listener>(
  host: ReactiveControllerHost,
  event: BrowserEvent<Listener>,
  listener: NoInfer<Listener>,
): void {
  whileConnected(host, () => {
    event.addListener(listener);
    return () => event.removeListener(listener);
  });
}
