import type { Observer, Subscription } from './types.js';

export const observerOf = <T>(observer: Observer<T>) =>
  typeof observer === 'function' ? { next: observer } : observer;

/** Calls an observer so that its mistake is reported as uncaught, and stops neither other observers nor a sync. */
export function notify<T>(observer: Observer<T>, value: T): void {
  try {
    observerOf(observer).next?.(value);
  } catch (error) {
    queueMicrotask(() => {
      throw error;
    });
  }
}

/** A value that can be subscribed to. */
export class Signal<T> {
  private readonly observers = new Set<{ observer: Observer<T> }>();

  constructor(public value: T) {}

  set(value: T): void {
    this.value = value;
    for (const { observer } of [...this.observers]) notify(observer, value);
  }

  readonly subscribe = (observer: Observer<T>): Subscription => {
    const entry = { observer };
    const first = this.value;
    this.observers.add(entry);
    queueMicrotask(() => this.observers.has(entry) && this.value === first && notify(observer, first));
    return { unsubscribe: () => this.observers.delete(entry) };
  };
}
