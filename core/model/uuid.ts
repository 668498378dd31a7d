/** `crypto.randomUUID` is missing on plain http pages, where a farm on the local network often lives. */
export function uuid(bytes: Uint8Array = crypto.getRandomValues(new Uint8Array(32))): string {
  const digits = Array.from(bytes, (byte, at) => (at === 12 ? 4 : at === 16 ? 8 + (byte % 4) : byte % 16).toString(16));
  return digits.join('').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

export const isUuid = (text: unknown): text is string =>
  typeof text === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
