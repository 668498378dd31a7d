import { createServer, request as plain } from 'node:http';
import { request as secure } from 'node:https';
import type { AddressInfo } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';

export const PAGE = '/benchmark-page';

/**
 * The line between the browser and the farm. It counts what passes and how long answers take, can hold each round trip back, and serves the
 * benchmark's page from the farm's origin, since farmOS.js cannot write from another.
 */
export async function openLink(farm: string, script: string) {
  const target = new URL(farm);
  const link = { url: '', delay: 0, requests: 0, bytes: 0, busy: 0, close: () => server.close().closeAllConnections() };
  const server = createServer(async (incoming, outgoing) => {
    if (incoming.url === '/favicon.ico') return outgoing.writeHead(404).end();
    if (incoming.url === PAGE)
      return outgoing.end(
        `<!doctype html><meta charset="utf-8"><body><script type="module" src="${PAGE}.js"></script>`,
      );
    if (incoming.url === `${PAGE}.js`)
      return outgoing.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    link.requests++;
    const began = performance.now();
    outgoing.on('close', () => (link.busy += performance.now() - began));
    if (link.delay) await pause(link.delay);
    const headers = { ...incoming.headers, host: target.host };
    const onward = (target.protocol === 'https:' ? secure : plain)(target.origin + incoming.url, {
      method: incoming.method,
      headers,
    });
    const count = (chunk: Buffer) => (link.bytes += chunk.length);
    onward.on('response', (answer) =>
      answer.on('data', count).pipe(outgoing.writeHead(answer.statusCode!, answer.headers)),
    );
    onward.on('error', () => outgoing.destroy());
    incoming.on('data', count).pipe(onward);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  link.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${target.pathname.replace(/\/$/, '')}`;
  return link;
}
