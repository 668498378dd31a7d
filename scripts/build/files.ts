import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import type { Plugin } from 'rollup';

/** Every entry gets this time, so that the same source gives the same zip. */
const ZIP_TIME = new Date(2026, 0, 1);

export const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));

/** Every file below the folder, by its path from there. */
export const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

export function writeFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** `prefix` starts each path in the zip. */
export function zipFolder(folder: string, prefix = '', zip = `${folder}.zip`): void {
  const files = filesIn(folder).map((name) => [prefix + name, readFileSync(join(folder, name))]);
  writeFileSync(zip, zipSync(Object.fromEntries(files), { mtime: ZIP_TIME }));
}

/** Chunks are named by their content, so those of an earlier build would stay. */
export const emptyFirst = (folder: string): Plugin => ({
  name: 'empty-first',
  buildStart: () => rmSync(folder, { recursive: true, force: true }),
});

export const copyFiles = (folder: string, wanted = /./): Plugin => ({
  name: 'copy-files',
  generateBundle() {
    for (const fileName of filesIn(folder).filter((name) => wanted.test(name)))
      this.emitFile({ type: 'asset', fileName, source: readFileSync(join(folder, fileName)) });
  },
});
