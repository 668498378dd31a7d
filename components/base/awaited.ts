import { AsyncDirective, directive } from 'lit/async-directive.js';
import { logged } from '../../core/model/index.js';

class Awaited extends AsyncDirective {
  private inputs?: readonly unknown[];
  private value: unknown;
  private show?: (value: never) => unknown;

  render(inputs: readonly unknown[], read: () => Promise<unknown>, show: (value: never) => unknown): unknown {
    this.show = show;
    const last = this.inputs;
    if (last?.length !== inputs.length || inputs.some((input, at) => input !== last[at])) {
      if (last?.[0] !== inputs[0]) this.value = undefined;
      this.inputs = inputs;
      void read()
        .catch(logged('Reading something to show'))
        .then((value) => {
          if (this.inputs !== inputs) return;
          this.value = value;
          if (this.isConnected) this.setValue(this.show?.(value as never));
        });
    }
    return show(this.value as never);
  }

  protected override reconnected(): void {
    this.setValue(this.show?.(this.value as never));
  }
}

/**
 * Shows what has to be read from the device first, and reads it again when one of `inputs` changes. The last value stays
 * meanwhile, unless the first input has changed, which says what the value is of. Without a value, `show` gets undefined.
 */
export const awaited = directive(Awaited) as <T>(
  inputs: readonly unknown[],
  read: () => Promise<T>,
  show: (value: T | undefined) => unknown,
) => unknown;
