/** The encoding that the bytes mark or give away. UTF-16 without a mark shows in the zero beside an ASCII letter. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** A file's text, however an editor saved it. `isExact` is false where some bytes were not text in that encoding. */
export async function fileText(file: Blob): Promise<{ text: string; isExact: boolean }> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), isExact: true };
  } catch {
    // The caller learns of it through `isExact`.
    return { text: new TextDecoder(encoding).decode(bytes), isExact: false };
  }
}
