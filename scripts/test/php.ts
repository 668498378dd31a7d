// Checks the farmOS module: its syntax with PHP itself, and its style by phpcs.xml.
import { spawnSync } from 'node:child_process';
import { filesIn } from '../build/files.js';

const MODULE = 'components/hosts/farmos-module';

const files = filesIn(MODULE)
  .filter((name) => /\.(php|module|install|inc)$/.test(name))
  .map((name) => `${MODULE}/${name}`);

// Before PHP 8.3, `php -l` takes one file at a time.
for (const [program, ...args] of [...files.map((file) => ['php', '-l', file]), ['phpcs', ...files]]) {
  const { status } = spawnSync(program!, args, { stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) process.exitCode = 1;
}
