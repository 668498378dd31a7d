// What other apps share waits here until it is saved or discarded. It needs no farm and no user, so it can arrive
// before the first sign-in. Each share is one cache entry, which is written whole or not at all.

export interface Share {
  /** Becomes the log's id, so that a share is saved at most once. */
  readonly id: string;
  /** When it arrived, in milliseconds. */
  readonly at: number;
  readonly title: string;
  readonly text: string;
  readonly url: string;
  readonly files: readonly File[];
}

/** The app's address, ending in a slash. The page and the service worker are both right inside it. */
export const home = (): string => new URL('./', location.href).href;

const open = () => caches.open(`farm-elements shares 1 ${home()}`);
const addressOf = (id: string) => `${home()}share/${encodeURIComponent(id)}`;

/** Gives the share's id. */
export async function keepShare(form: FormData): Promise<string> {
  const id = crypto.randomUUID();
  form.set('at', String(Date.now()));
  await (await open()).put(addressOf(id), new Response(form));
  return id;
}

export async function readShare(id: string): Promise<Share | undefined> {
  const form = await (await (await open()).match(addressOf(id)))?.formData();
  if (!form) return undefined;
  const text = (name: string) =>
    String(form.get(name) ?? '')
      .replaceAll('\r\n', '\n')
      .trim();
  const files = form.getAll('files').filter((file): file is File => file instanceof File && file.size > 0);
  return { id, at: Number(text('at')), title: text('title'), text: text('text'), url: text('url'), files };
}

/** Oldest first. A page that is not on https has no caches, and no shares either. */
export async function shareIds(): Promise<string[]> {
  const requests = 'caches' in self ? await (await open()).keys() : [];
  return requests.map(({ url }) => url.slice(url.lastIndexOf('/') + 1));
}

export async function dropShare(id: string): Promise<void> {
  await (await open()).delete(addressOf(id));
}
