import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { RAIN_PDF } from '../../core/tables/pdf-file.js';
import { plainPng } from './png.js';

export const PHOTO = plainPng(60, 40, '336699');

export const PDF = `%PDF-1.1
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]>> endobj
trailer <</Root 1 0 R>>`;

/**
 * Web pages to capture from. They are on `localhost`, and the farm on 127.0.0.1, so the farm's host permission does
 * not open them. `otherUrl` is the same server as another origin.
 */
export async function startSite() {
  const pages = new Map<string, string>();
  const server = createServer(({ url = '', headers }, response) => {
    const send = (type: string, body: string | Buffer, more = {}) =>
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', ...more }).end(body);
    if (pages.has(url))
      return send('text/html; charset=utf-8', pages.get(url)!, { 'set-cookie': 'member=yes; Path=/' });
    if (url === '/report.pdf') return send('application/pdf', PDF);
    if (url === '/rain.pdf') return send('application/pdf', Buffer.from(RAIN_PDF));
    if (url === '/members/result?id=7' && headers.cookie?.includes('member=yes')) return send('application/pdf', PDF);
    if (url === '/small.png') return send('image/png', plainPng(6, 4, '336699'));
    if (url.startsWith('/members/') && headers.cookie?.includes('member=yes')) return send('image/png', PHOTO);
    return response.writeHead(403).end();
  });
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  const other = createServer((request, response) => server.emit('request', request, response));
  await new Promise<void>((done) => other.listen(0, '127.0.0.1', done));
  const [url, otherUrl] = [server, other].map((one) => `http://localhost:${(one.address() as AddressInfo).port}`);
  return {
    url,
    otherUrl,
    /** Publishes a page, and gives its address. */
    page(title: string, body: string, head = '') {
      const path = `/page-${pages.size + 1}`;
      pages.set(
        path,
        `<!doctype html><html lang="en"><head><title>${title}</title>${head}</head><body>${body}</body></html>`,
      );
      return url + path;
    },
    close() {
      for (const one of [server, other]) one.close().closeAllConnections();
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;
