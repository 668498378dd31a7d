import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve, sep } from 'node:path';

const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.webmanifest': 'application/manifest+json',
};

export interface Site {
  /** By the path that each is served at, such as `/app/`. The first that fits is used. */
  readonly folders: Readonly<Record<string, string>>;
  /** By path, before any folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array | ((request: IncomingMessage) => string)>>;
  readonly headers?: Readonly<Record<string, string>>;
}

async function contentOf({ folders, files }: Site, path: string, request: IncomingMessage) {
  const given = files?.[path];
  if (given !== undefined) return typeof given === 'function' ? given(request) : given;
  const [start, folder] = Object.entries(folders).find(([at]) => path.startsWith(at)) ?? [];
  if (!start || !folder) return undefined;
  const file = join(resolve(folder), decodeURIComponent(path.slice(start.length)));
  return file.startsWith(resolve(folder) + sep) ? readFile(file) : undefined;
}

/** A plain static host on loopback. It reads `site` anew for each request. */
export async function serve(site: Site, port = 0) {
  const server = createServer(async (request, response) => {
    const { pathname } = URL.parse(request.url ?? '', 'http://127.0.0.1') ?? { pathname: '/' };
    if (`${pathname}/` in site.folders) return void response.writeHead(302, { location: `${pathname}/` }).end();
    const path = pathname.replace(/\/$/, '/index.html');
    const content = await contentOf(site, path, request).catch(() => undefined);
    if (content === undefined) return void response.writeHead(404).end('Not found');
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-cache', ...site.headers }).end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = server.address() as AddressInfo;
  return {
    origin: `http://127.0.0.1:${address.port}`,
    async stop() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
    /** After `stop`, on the same port. */
    start: () => once(server.listen(address.port, '127.0.0.1'), 'listening'),
  };
}
