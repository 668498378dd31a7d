import type { TestRunnerPlugin } from '@web/test-runner';
import { listen, type RunningFarmos } from './listen.js';
import type { FarmosOptions } from './options.js';
import { createFarmos } from './server.js';
import { COMMAND, decode, encode, type Message } from './wire.js';

/** Runs stand-ins for browser tests, which reach them through browser.ts. */
export function farmosPlugin(): TestRunnerPlugin<string> {
  const servers: RunningFarmos[] = [];

  async function execute(message: Message): Promise<unknown> {
    if (message.do === 'environment') {
      return Object.fromEntries(Object.entries(process.env).filter(([name]) => name.startsWith('FARMOS_')));
    }
    if (message.do === 'start') {
      const options = message.options as FarmosOptions;
      const farmos = await listen(createFarmos(options), options.port);
      const { url, version, basePath, handle, ...controls } = farmos;
      return { server: servers.push(farmos) - 1, facts: { url, version, basePath }, controls: Object.keys(controls) };
    }
    const control = servers[message.server]?.[message.control as keyof RunningFarmos] as (
      ...args: unknown[]
    ) => unknown;
    return control(...message.args);
  }

  return {
    name: 'farmos',
    async executeCommand({ command, payload = '' }) {
      if (command !== COMMAND) return undefined;
      try {
        return encode({ result: await execute(decode(payload)) });
      } catch (error) {
        return encode({ error: (error as Error).message });
      }
    },
    async serverStop() {
      await Promise.all(servers.map((farmos) => farmos.close()));
    },
  };
}
