const SIGNATURES = [
  { ending: 'png', type: 'image/png', bytes: [0x89, 0x50, 0x4e, 0x47] },
  { ending: 'jpg', type: 'image/jpeg', bytes: [0xff, 0xd8, 0xff] },
  { ending: 'gif', type: 'image/gif', bytes: [0x47, 0x49, 0x46, 0x38] },
];

/** A text as the part of a file's name before its ending. */
export const fileStem = (text: string): string =>
  [...text.replace(/[^\p{L}\p{N}_]+/gu, '-').replace(/^-|-$/g, '')].slice(0, 80).join('');

export function stemOf(url: string): string {
  const last = /^(https?|file):/.test(url) ? new URL(url).pathname.split('/').pop()! : '';
  const decoded = new URLSearchParams(`name=${last.replaceAll('&', '-')}`).get('name')!;
  return fileStem(decoded.replace(/\.\w{2,5}$/, ''));
}

/** The bytes as a file, if they are of a kind that every farmOS takes. Servers often name the wrong kind. */
export async function imageFile(blob: Blob, url: string): Promise<File | undefined> {
  const start = new Uint8Array(await blob.slice(0, 4).arrayBuffer());
  const kind = SIGNATURES.find(({ bytes }) => bytes.every((byte, at) => start[at] === byte));
  return kind && new File([blob], `${stemOf(url) || 'image'}.${kind.ending}`, { type: kind.type });
}

/** Files are told apart by name, so a second `photo.jpg` becomes `photo-2.jpg`. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let count = 2; taken.includes(free); count += 1) free = name.replace(/(?=\.\w+$)/, `-${count}`);
  return free;
}
