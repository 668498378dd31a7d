// The notices of the libraries whose code is in a build, most of which ask to be passed on with it.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { OutputBundle, Plugin } from 'rollup';
import { readJson } from './files.js';
import { isLibheif, LIBHEIF } from './libheif.js';

const read = (...path: string[]) => readFileSync(join(...path), 'utf8').trim();

/** Our own licence is the MIT text, which differs between its users only in this line. */
const mit = (holder: string) => read('LICENSE').replace(/^Copyright .*$/m, `Copyright (c) ${holder}`);

/** What a package holds of other people's code, beyond what the licence at its top covers. */
const INSIDE: Record<string, (folder: string) => string[]> = {
  'libheif-js': (folder) => [
    'It holds libheif, whose source is at https://github.com/strukturag/libheif',
    read(folder, 'libheif/LICENSE'),
    'It holds libde265, whose source is at https://github.com/strukturag/libde265',
    'Copyright (c) 2013-2014 struktur AG, Dirk Farin. Copyright (c) 2013 openHEVC contributors.',
    'libde265 is under the GNU Lesser General Public License, version 3 or later. That text, and the GNU General\n' +
      'Public License which it builds on, are above.',
  ],
  pako: (folder) => ['It holds a port of zlib.', read(folder, 'lib/zlib/README')],
  'pdfjs-dist': () => ['It holds parts of core-js.', mit('2013–2025 Denis Pushkarev, 2025–2026 CoreJS Company')],
};

function noticeOf(folder: string): string {
  const { name, version, license, author } = readJson(join(folder, 'package.json'));
  const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => read(folder, file));
  if (!texts.length) {
    if (license !== 'MIT' || !author)
      throw new Error(`${name} ships no licence text. Add one in scripts/build/licences.ts.`);
    texts.push('The package names its licence and its author, and ships no text.', mit(author.name ?? author));
  }
  return [`${name} ${version} (${license})`, ...texts, ...(INSIDE[name]?.(folder) ?? [])].join('\n\n');
}

function packagesIn(bundle: OutputBundle): string[] {
  return Object.values(bundle)
    .flatMap((file) => (file.type === 'chunk' ? Object.entries(file.modules) : []))
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .flatMap(([id]) =>
      // The build puts libheif in by itself, so no module's id names it.
      isLibheif(id) ? resolve(LIBHEIF) : (/^\0?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(id)?.[1] ?? []),
    );
}

/** Several bundles share a folder, as the extension's three do. */
const packagesByFolder = new Map<string | undefined, Set<string>>();

/** Writes `LICENSES.txt` for all that has been built into the folder so far. */
export const licences = (): Plugin => ({
  name: 'licences',
  generateBundle({ dir }, bundle) {
    const packages = new Set([...(packagesByFolder.get(dir) ?? []), ...packagesIn(bundle)]);
    packagesByFolder.set(dir, packages);
    const notices = [read('LICENSE'), ...[...packages].sort().map(noticeOf)];
    this.emitFile({
      type: 'asset',
      fileName: 'LICENSES.txt',
      source: `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`,
    });
  },
});
