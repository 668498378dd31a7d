import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import type { Readable } from 'node:stream';
import { DEEP } from '../e2e/embed/visitor.js';
import { findBrowser } from '../support/browsers.js';
import { until } from '../support/until.js';

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitGTK on a screen of its own. Under a driver it always has a private window. */
async function startDriver(atEnd: (stop: () => unknown) => void): Promise<string> {
  const screen = spawn(findBrowser('xvfb'), ['-displayfd', '3', '-screen', '0', '1280x1024x24'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  atEnd(() => screen.kill());
  const ended = once(screen, 'exit').then(() => Promise.reject(new Error('Xvfb ended.')));
  const [display] = await Promise.race([once(screen.stdio[3] as Readable, 'data'), ended]);
  const port = await freePort();
  const driver = spawn(findBrowser('webkit'), [`--port=${port}`, '--host=127.0.0.1'], {
    stdio: 'ignore',
    env: { ...process.env, DISPLAY: `:${String(display).trim()}`, GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' },
  });
  atEnd(() => driver.kill());
  const address = `http://127.0.0.1:${port}`;
  await until(() => fetch(`${address}/status`));
  return address;
}

/** Someone at WebKit, which puppeteer cannot drive. Selectors are those of `Visitor`. */
export async function openWebKit(t: { after(hook: () => unknown): void }) {
  const stops: (() => unknown)[] = [];
  t.after(async () => {
    for (const stop of stops) await stop();
  });
  let address = await startDriver((stop) => stops.unshift(stop));
  async function command(path: string, body?: object, method = body ? 'POST' : 'GET'): Promise<any> {
    const answer = await fetch(address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await answer.json();
    if (!answer.ok) throw new Error(`WebKit refused ${path}: ${value.error} ${value.message}`);
    return value;
  }
  address += `/session/${(await command('/session', { capabilities: {} })).sessionId}`;
  stops.unshift(() => fetch(address, { method: 'DELETE' }).catch(() => undefined));

  const run = (script: string, ...args: unknown[]) => command('/execute/sync', { script: DEEP + script, args });
  const find = (selector: string) => until(() => run('return inside(arguments[0])[0];', selector.split(' >> ')));
  return {
    command,
    run,
    find,
    /** Into a file input, `text` is a path. */
    type: async (selector: string, text: string) =>
      command(`/element/${Object.values(await find(selector))[0]}/value`, { text }),
    click: async (selector: string) => run('arguments[0].click();', await find(selector)),
    see: (text: string) =>
      until(async () => {
        const shown = await run('return textOf(document.body);');
        if (!shown.includes(text)) throw new Error(`No "${text}" in: ${shown.slice(0, 1500)}`);
        return true;
      }),
  };
}
