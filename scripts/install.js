// Installs the packages when they are missing or out of date, so that each command works alone on a fresh clone.
// Plain JavaScript with no imports from packages, since none may be there yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** @param {string} path */
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

const { dependencies, devDependencies, engines } = readJson('package.json');
const locked = readJson('package-lock.json').packages;

const oldest = engines.node.replace('>=', '');
if (process.versions.node.localeCompare(oldest, 'en', { numeric: true }) < 0) {
  console.error(`Farm Elements needs Node ${oldest} or later. This is Node ${process.versions.node}.`);
  process.exit(1);
}

const upToDate = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
  const installed = readJson(`node_modules/${name}/package.json`);
  return installed && installed.version === locked[`node_modules/${name}`]?.version;
});

if (!upToDate) {
  console.log('Installing packages…');
  const command = existsSync('node_modules') ? 'install' : 'ci';
  process.exitCode = spawnSync(`npm ${command} --include=dev`, { shell: true, stdio: 'inherit' }).status ?? 1;
}
