import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import type { Plugin } from 'rollup';

export const BROWSERS = ['chrome', 'firefox'] as const;
export type Browser = (typeof BROWSERS)[number];

const LANGUAGES = ['en', 'de', 'es'];
/** Every entry gets this time, so that the same source gives the same zip. */
const ZIP_TIME = new Date(2026, 0, 1);

export const folderOf = (browser: Browser): string => `${process.env.EXTENSION_DIR ?? 'dist/extension'}/${browser}`;

const readJson = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

const filesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

function manifest(browser: Browser): object {
  const [common, own] = ['common', browser].map((name) => readJson(`extension/manifests/${name}.json`));
  const { version } = readJson('package.json');
  return { ...common, ...own, version, permissions: [...common.permissions, ...own.permissions] };
}

function messages(language: string): object {
  const phrases: Record<string, Record<string, string>> = readJson('extension/phrases.json');
  return Object.fromEntries(Object.entries(phrases).map(([name, texts]) => [name, { message: texts[language] }]));
}

/** The licences of the libraries in the bundles, most of which ask to be passed on with them. */
function licences(modules: Iterable<string>): string {
  const folders = [...modules].flatMap(
    (id) => /^\0?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(id)?.[1] ?? [],
  );
  const texts = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = readJson(join(folder, 'package.json'));
    const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))];
  });
  return [[readFileSync('LICENSE', 'utf8')], ...texts].map((parts) => parts.join('\n\n')).join('\n\n----\n\n');
}

export const clean = (browser: Browser): Plugin => ({
  name: 'extension-clean',
  buildStart: () => rmSync(folderOf(browser), { recursive: true, force: true }),
});

export const staticFiles = (browser: Browser): Plugin => ({
  name: 'extension-files',
  generateBundle() {
    const emit = (fileName: string, source: string | Uint8Array) => this.emitFile({ type: 'asset', fileName, source });
    for (const name of filesIn('extension/static')) emit(name, readFileSync(join('extension/static', name)));
    for (const language of LANGUAGES) emit(`_locales/${language}/messages.json`, json(messages(language)));
    emit('manifest.json', json(manifest(browser)));
    emit('LICENSES.txt', licences(this.getModuleIds()));
  },
});

export const zip = (browser: Browser): Plugin => ({
  name: 'extension-zip',
  writeBundle() {
    const folder = folderOf(browser);
    const files = Object.fromEntries(filesIn(folder).map((name) => [name, readFileSync(join(folder, name))]));
    writeFileSync(`${folder}.zip`, zipSync(files, { mtime: ZIP_TIME }));
  },
});
