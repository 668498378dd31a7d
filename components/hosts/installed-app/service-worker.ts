import { home, keepShare } from './shares.js';

// The DOM's types and a worker's cannot be loaded together, so these are the few that are needed.
interface WorkerEvent extends MessageEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
};

/** Filled in by the build: every file of the app, and a hash of them all. */
declare const RELEASE: { readonly hash: string; readonly files: readonly string[] };

const RELEASES = `farm-elements release ${home()} `;
const CURRENT = RELEASES + RELEASE.hash;
/** What the site's owner may edit without a new release. */
const SITE = `farm-elements site ${home()}`;
const isSiteFile = (path: string) => /^(settings\.json$|app\.css$|modules\/)/.test(path);
/** Milliseconds. A poor connection must not hold up the start for longer. */
const PATIENCE = 1500;

async function install(): Promise<void> {
  const cache = await caches.open(CURRENT);
  const download = async (path: string) => {
    // A chunk is named by its content, so an earlier release's copy is as good.
    const known = path.startsWith('chunks/') && (await caches.match(path));
    const response = known || (await fetch(path, { cache: 'no-cache' }));
    if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
    // A page cannot be given a response that was redirected, as index.html is on many hosts.
    await cache.put(path, new Response(response.body, { headers: response.headers }));
  };
  try {
    await Promise.all(RELEASE.files.map(download));
  } catch (error) {
    await caches.delete(CURRENT);
    throw error;
  }
}

/** The release before this one stays, since a tab that has not reloaded may still ask for its chunks. */
async function activate(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(RELEASES) && name !== CURRENT);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

const released = (path: string) => caches.match(path, { cacheName: CURRENT });

async function releaseFile(path: string, request: Request): Promise<Response> {
  return (await released(path)) ?? (await caches.match(path)) ?? fetch(request);
}

async function siteFile(path: string, event: WorkerEvent): Promise<Response> {
  const cache = await caches.open(SITE);
  const fresh = fetch(event.request.url, { cache: 'no-cache' }).then(async (response) => {
    // A device that is full still gets the file.
    if (response.ok) await cache.put(path, response.clone()).catch(() => undefined);
    return response;
  });
  // The failure is dealt with below.
  event.waitUntil(fresh.catch(() => undefined));
  const kept = (await cache.match(path)) ?? (await released(path));
  if (!kept) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE, kept));
  // Being offline is what the kept copy is for.
  return Promise.race([late, fresh.then((response) => (response.ok ? response : kept)).catch(() => kept)]);
}

async function receiveShare(request: Request): Promise<Response> {
  const route = await request
    .formData()
    .then(keepShare)
    // The screen at this route tells the user.
    .catch(() => 'failed');
  return Response.redirect(`${home()}#/shared/${route}`, 303);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('message', (event) => event.data === 'update' && event.waitUntil(self.skipWaiting()));

// Anything else passes untouched, even under the app's own address: a farm may live there.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (!request.url.startsWith(home())) return;
  const path = request.url.slice(home().length).replace(/[?#].*/, '') || 'index.html';
  if (request.method === 'POST' && path === 'share') event.respondWith(receiveShare(request));
  else if (request.method !== 'GET') return;
  else if (isSiteFile(path)) event.respondWith(siteFile(path, event));
  else if (path.startsWith('chunks/') || RELEASE.files.includes(path)) event.respondWith(releaseFile(path, request));
});
