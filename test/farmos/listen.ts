import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { ConnectionDropped } from './control/faults.js';
import type { Farmos } from './server.js';

// Browsers quietly resend a request whose connection just closes, as the fault `close` has it. For a loss that the
// client must see, the answer has two lengths: every client takes that for a network error, and none tries again.
const BROKEN_ANSWER = 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\n';

async function serve(farmos: Farmos, incoming: IncomingMessage, outgoing: ServerResponse) {
  const { method = 'GET', url = '/' } = incoming;
  try {
    const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
    const bytes = new Uint8Array(await buffer(incoming));
    const body = method === 'GET' || method === 'HEAD' ? undefined : bytes;
    const response = await farmos.handle(
      new Request(`http://${incoming.headers.host}${url}`, { method, headers, body }),
    );
    outgoing.statusCode = response.status;
    response.headers.forEach((value, name) => outgoing.setHeader(name, value));
    outgoing.end(new Uint8Array(await response.arrayBuffer()));
  } catch (error) {
    if (error instanceof ConnectionDropped && error.plainly) return void incoming.socket.destroy();
    if (error instanceof ConnectionDropped || incoming.socket.destroyed) return void incoming.socket.end(BROKEN_ANSWER);
    console.error(`The stand-in failed on ${method} ${url}:`, error);
    outgoing.writeHead(500).end(String(error));
  }
}

/** Puts a stand-in on a loopback port. */
export async function listen(farmos: Farmos, port = 0) {
  const server = createServer(
    { maxHeaderSize: 65_536 },
    (incoming, outgoing) => void serve(farmos, incoming, outgoing),
  );
  // A connection that times out just as it is reused would be a fault that no test asked for.
  server.keepAliveTimeout = 0;

  async function start() {
    if (server.listening) return;
    await once(server.listen(port, '127.0.0.1'), 'listening');
    port = (server.address() as AddressInfo).port;
  }

  async function stop() {
    if (!server.listening) return;
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  }

  await start();
  return {
    ...farmos,
    /** With the subdirectory, and without a trailing slash. */
    url: `http://127.0.0.1:${port}${farmos.basePath}`,
    /** Takes the server off the network. It keeps its records and tokens. */
    stop,
    /** Puts it back on the same port. */
    start,
    async close() {
      await stop();
      farmos.release();
    },
  };
}

export type RunningFarmos = Awaited<ReturnType<typeof listen>>;
