import { parseArgs } from 'node:util';
import { startFarmos, type FarmosOptions } from './index.js';

const USAGE =
  'Usage: node --import tsx test/farmos/cli.ts [--port N] [--version 3|4] [--empty] [--base-path /DIR] [--origin ORIGIN]… [--redirect URL]…';

function readOptions(): FarmosOptions {
  const { values } = parseArgs({
    options: {
      port: { type: 'string', default: '0' },
      version: { type: 'string', default: '3' },
      empty: { type: 'boolean' },
      'base-path': { type: 'string' },
      origin: { type: 'string', multiple: true },
      redirect: { type: 'string', multiple: true },
    },
  });
  const { port, version, empty, origin: origins, redirect: redirects } = values;
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new Error(`--port takes a number up to 65535, not "${port}".`);
  if (!/^(3(\.1)?|4(\.0)?)$/.test(version)) throw new Error(`--version takes 3 or 4, not "${version}".`);
  const badOrigin = origins?.find((origin) => !URL.canParse(origin) || new URL(origin).origin !== origin);
  if (badOrigin !== undefined)
    throw new Error(`--origin takes a scheme, host and port with no path, not "${badOrigin}".`);
  return {
    port: Number(port),
    version: version.startsWith('3') ? 3 : 4,
    empty,
    basePath: values['base-path'],
    origins,
    redirects,
  };
}

try {
  const { url, version } = await startFarmos(readOptions());
  console.log(
    `A stand-in for farmOS ${version} is at ${url}\nSign in as manager, worker or viewer; the password is the name.`,
  );
} catch (error) {
  const { code, port, message } = error as Error & { code?: string; port?: number };
  console.error(code === 'EADDRINUSE' ? `Port ${port} is in use. Choose another with --port.` : `${message}\n${USAGE}`);
  process.exitCode = 2;
}
