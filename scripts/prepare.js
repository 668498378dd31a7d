// npm runs this before it packs, and when the package is installed from git: both need the build. It also runs after
// every install in the checkout itself, which does not.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';

const { INIT_CWD = '.', npm_command: command = '', npm_config_local_prefix: prefix = INIT_CWD } = process.env;
const isOurs = `${realpathSync(prefix)}${sep}`.startsWith(`${realpathSync('.')}${sep}`);

// npm 10 runs this in spite of --ignore-scripts when it packs.
const isWanted = process.env.npm_config_ignore_scripts !== 'true';

if (isWanted && (!isOurs || /^(pack|publish|link|run(-script)?)$/.test(command))) {
  const build = 'npm run build -- --silent --environment TARGET:library+browser+app';
  // Standard output is for what `npm pack` prints.
  process.exitCode = spawnSync(build, { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1;
}
