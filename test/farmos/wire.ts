/** The test runner's command by which a browser test reaches the stand-ins in Node. */
export const COMMAND = 'farmos';

export type Message =
  | { do: 'start'; options: unknown }
  | { do: 'call'; server: number; control: string; args: unknown[] }
  | { do: 'environment' };

/** JSON that also carries bytes and Infinity. */
export const encode = (value: unknown): string =>
  JSON.stringify({ value }, function (this: Record<string, unknown>, key, item: unknown) {
    const original = this[key];
    if (original instanceof Uint8Array) return { $bytes: [...original] };
    if (typeof item === 'function')
      throw new Error('A function cannot be sent from the browser to the stand-in: give it data.');
    return item === Infinity ? { $infinity: true } : item;
  });

export const decode = <T>(text: string): T =>
  JSON.parse(text, (_, item) => (item?.$bytes ? Uint8Array.from(item.$bytes) : item?.$infinity ? Infinity : item))
    .value;
