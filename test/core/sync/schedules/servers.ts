// The farm that a schedule is played on: the stand-in, or the real farmOS at FARMOS_URL.
import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFarmos } from '../../../farmos/index.js';
import { clock } from '../../../farmos/records/store.js';

export const [LOG, EVENT, UNIT] = ['log--observation', 'log--activity', 'taxonomy_term--unit'];
export const [QUANTITY, TOOL, GROUP] = ['quantity--standard', 'asset--equipment', 'asset--group'];

const { FARMOS_USERNAME: username = 'manager', FARMOS_PASSWORD: password = username } = process.env;
export const LOGIN = { username, password, clientId: process.env.FARMOS_CLIENT_ID ?? 'farm' };

/** Takes a request to the farm, or throws for one that is lost. */
export type Carry = (request: Request) => Promise<Response>;

export interface Server {
  handle: Carry;
  /** The true time, in milliseconds. */
  now(): number;
  wait(ms: number): Promise<unknown>;
  backUp(name: string): void;
  restore(name: string): void;
  /** The options with which a phone's requests go through `carry`. */
  connect(carry: Carry): Promise<{ host: string; adapter?: any }>;
}

const trueNow = Date.now;
export const HOST = 'https://farm.example';
/** The backup that a schedule takes. */
export const NIGHT = 'night';

function standIn(version: 3 | 4): Server {
  let time = Math.floor(trueNow() / 60_000) * 60_000;
  const times = new Map<string, number>();
  const farmos = createFarmos({ version, empty: true, bundles: [LOG, EVENT, UNIT, QUANTITY, TOOL, GROUP] });
  return {
    handle(request) {
      time += 150;
      clock.read = () => time;
      farmos.clearRequests();
      return farmos.handle(request);
    },
    now: () => time,
    wait: async (ms) => (time += ms),
    backUp(name) {
      farmos.backUp(name);
      times.set(name, time);
    },
    restore(name) {
      farmos.restore(name);
      // Each schedule begins at the same time, so that one which fails can be played again.
      if (name !== NIGHT) time = times.get(name)!;
    },
    connect: async (carry) => ({
      host: HOST,
      async adapter({ url, method, headers, data, responseType }: any) {
        const response = await carry(
          new Request(url, { method: method.toUpperCase(), headers: headers.toJSON(), body: data }),
        );
        const body = responseType === 'arraybuffer' ? await response.arrayBuffer() : await response.text();
        return { status: response.status, headers: Object.fromEntries(response.headers), data: body };
      },
    }),
  };
}

function run(variable: string, BACKUP: string) {
  const command = process.env[variable];
  if (!command) throw new Error(`Set ${variable} to a command, as docs/sync.md describes.`);
  execSync(command, { env: { ...process.env, BACKUP }, stdio: ['ignore', 'ignore', 'pipe'] });
}

let hasBackupOfEmptyFarm = false;

/** Each phone reaches it through a proxy of its own, which closes the socket on whatever is lost. */
function realFarm(url: string): Server {
  run(hasBackupOfEmptyFarm ? 'FARMOS_RESTORE' : 'FARMOS_BACKUP', 'empty');
  if (!hasBackupOfEmptyFarm) process.on('exit', () => run('FARMOS_RESTORE', 'empty'));
  hasBackupOfEmptyFarm = true;
  return {
    async handle(request) {
      const { pathname, search } = new URL(request.url);
      const { method, headers } = request;
      const body = method === 'GET' ? undefined : await request.arrayBuffer();
      const response = await fetch(url + pathname + search, { method, headers, body });
      return new Response(response.status === 204 ? null : await response.arrayBuffer(), response);
    },
    now: trueNow,
    wait: sleep,
    backUp: (name) => run('FARMOS_BACKUP', name),
    restore: (name) => run('FARMOS_RESTORE', name),
    async connect(carry) {
      const proxy = createServer({ maxHeaderSize: 65_536, keepAliveTimeout: 0 }, async (incoming, outgoing) => {
        const { method, headers } = incoming as any;
        try {
          const body = method === 'GET' ? undefined : await buffer(incoming);
          const answer = await carry(new Request(HOST + incoming.url, { method, headers, body }));
          outgoing.writeHead(answer.status, { 'content-type': answer.headers.get('content-type') ?? '' });
          outgoing.end(new Uint8Array(await answer.arrayBuffer()));
        } catch {
          // The request's fate was to be lost.
          incoming.socket.destroy();
        }
      });
      proxy.unref().on('connection', (socket) => socket.unref());
      await once(proxy.listen(0, '127.0.0.1'), 'listening');
      return { host: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}` };
    },
  };
}

export const openServer = (version: 3 | 4): Server =>
  process.env.FARMOS_URL ? realFarm(process.env.FARMOS_URL.replace(/\/+$/, '')) : standIn(version);
