import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Site } from './serve.js';

const escaped = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** A farm's own website with the form on it, and the installable app under `/app/`. */
export function demoSite(farm: () => string): Site {
  const page = (name: string) => () =>
    readFileSync(`test/demo/site/${name}`, 'utf8')
      .replaceAll('FARM_ADDRESS', () => escaped(farm()))
      .replaceAll('EXTENSION_FOLDER', () => escaped(resolve('dist/extension')));
  return {
    files: {
      '/index.html': page('index.html'),
      '/season.html': page('season.html'),
      '/tables.html': page('tables.html'),
      '/app/settings.json': () => JSON.stringify({ host: farm(), name: 'Sample Farm' }),
    },
    folders: { '/farm-elements/': 'dist/browser', '/app/': 'dist/app', '/': 'test/demo/site' },
  };
}
