// `npm start`: builds, then runs the demo farm and the demo site. `npm run dev` adds --watch.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { startFarmos } from '../farmos/index.js';
import { demoSite } from './demo.js';
import { serve } from './serve.js';

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        port: { type: 'string' },
        'farm-port': { type: 'string' },
        'no-build': { type: 'boolean' },
        watch: { type: 'boolean' },
      },
    });
    const bad = [values.port, values['farm-port']].find((port) => port && !(/^\d+$/.test(port) && +port < 65_536));
    if (bad) throw new Error(`A port is a number up to 65535, not "${bad}".`);
    return values;
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: npm start -- [--port N] [--farm-port N] [--no-build | --watch]`);
    process.exit(2);
  }
}

/** The usual port gives way to any free one. A port that was asked for does not. */
async function onPort<T>(asked: string | undefined, usual: number, start: (port: number) => Promise<T>): Promise<T> {
  try {
    return await start(asked ? Number(asked) : usual);
  } catch (error) {
    if (!asked) return start(0);
    console.error(`Port ${asked} cannot be used: ${(error as Error).message}`);
    process.exit(2);
  }
}

const options = readOptions();

if (options.watch) await (await import('../../scripts/build/watch.js')).watch();
else if (!options['no-build']) {
  console.log('Building…');
  const build = 'npm run --silent build -- --silent --environment TARGET:browser+app+extension';
  if (spawnSync(build, { shell: true, stdio: 'inherit' }).status !== 0) process.exit(1);
}

const farm = await onPort(options['farm-port'], 8080, (port) => startFarmos({ port, season: true }));
const { origin } = await onPort(options.port, 3000, (port) =>
  serve(
    demoSite(() => farm.url),
    port,
  ),
);
for (const site of [origin, origin.replace('127.0.0.1', 'localhost')]) {
  farm.allowOrigin(site);
  for (const path of ['/', '/index.html', '/app/']) farm.allowRedirect(site + path);
}

console.log(`
  Demo site   ${origin}/
  App         ${origin}/app/
  Demo farm   ${farm.url}   (a stand-in for farmOS; it forgets everything when it stops)

  Sign in as worker, manager or viewer. The password is the name.

  Extension   In Chrome, open chrome://extensions, turn on Developer mode, press "Load unpacked" and choose
              ${resolve('dist/extension/chrome')}. Then give it the demo farm's address.

  ${options.watch ? 'Changes are rebuilt at once. Reload the page, or the extension, to see them. ' : ''}Press Ctrl+C to stop.`);
