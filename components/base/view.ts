import type { LitElement } from 'lit';

/** The body of an element, loaded on demand. It renders into its host, so that the host's parts reach it. */
export abstract class View<Host extends LitElement, State extends object> {
  protected abstract state: State;

  constructor(protected readonly host: Host) {}

  protected set(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.host.requestUpdate();
  }

  protected find<Found extends HTMLElement>(selector: string): Found | null {
    return this.host.renderRoot.querySelector<Found>(selector);
  }

  /** Moves the focus once the change has been rendered. */
  protected focus(selector: string): void {
    void this.host.updateComplete.then(() => this.find(selector)?.focus());
  }

  /** Gives false if a listener cancelled the event. */
  protected fire(type: string, detail: object, cancelable = false): boolean {
    return this.host.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }));
  }
}

/** Keeps an inner control's events from a form around the element, which would take them for edits. */
export const keepInside = (event: Event): void => event.stopPropagation();
