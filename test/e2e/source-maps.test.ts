import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/build/files.js';

const read = (path: string) => readFileSync(path, 'utf8');
const scripts = filesIn('dist')
  .filter((name) => name.endsWith('.js'))
  .map((name) => `dist/${name}`);

test('every script that is shipped names a source map that lies beside it', () => {
  assert.ok(scripts.length > 100);
  const isMapped = (path: string) =>
    read(path)
      .trimEnd()
      .endsWith(`//# sourceMappingURL=${basename(path)}.map`) && existsSync(`${path}.map`);
  assert.deepEqual(
    scripts.filter((path) => !isMapped(path)),
    [],
  );
});

const CLOSED = ['components/forms/record-form/saving-controller.ts', 'The form was closed before'];
const PREFIX = ['core/model/logger.ts', '[farm-elements] '];

for (const [folder, [source, text]] of [
  ['dist/browser/chunks/', CLOSED],
  ['dist/browser/farm-elements.classic.js', CLOSED],
  ['dist/browser/farm-elements.classic.js', ['scripts/build/page/classic-loader.ts', 'classic/${']],
  ['dist/app/service-worker.js', ['components/hosts/installed-app/service-worker.ts', 'farm-elements site ']],
  ['dist/extension/firefox/', CLOSED],
  ['dist/lib/core/', PREFIX],
] as const) {
  test(`a place in ${folder} leads back to its line in ${source}`, () => {
    const script = scripts.find((path) => path.startsWith(folder) && read(path).includes(text))!;
    const lines = read(script).split('\n');
    const line = lines.findIndex((one) => one.includes(text));
    const found: any = new SourceMap(JSON.parse(read(`${script}.map`))).findEntry(line, lines[line].indexOf(text));
    assert.ok(found.originalSource.endsWith(`/${source}`), found.originalSource);
    assert.ok(read(source).split('\n')[found.originalLine].includes(text));
  });
}
