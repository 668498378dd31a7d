import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';

// The project's own configuration, without the rules that need types.
const eslint = new ESLint({
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
  ruleFilter: ({ ruleId }) => ruleId.startsWith('project/'),
});

async function broken(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId, message }) => ruleId?.replace('project/', '') ?? message);
}

const WAYS = [
  (path: string) => `import '${path}';`,
  (path: string) => `import type { It } from '${path}';`,
  (path: string) => `export { it } from '${path}';`,
  (path: string) => `const it = () => import('${path}');`,
  (path: string) => `type It = typeof import('${path}');`,
];

test('a circle is refused, by whatever kind of import', async () => {
  for (const way of WAYS) {
    assert.deepEqual(await broken('core/model/errors.ts', way('./logger.js')), ['no-circle'], way(''));
    assert.deepEqual(await broken('core/model/logger.ts', way('./errors.js')), []);
  }
});

test('an import against the floors is refused, by whatever kind of import', async () => {
  for (const [file, path] of [
    ['components/base/new.ts', '../controls/position.js'],
    ['components/forms/new.ts', '../views/editor.js'],
    ['components/views/new.ts', '../index.js'],
    ['components/hosts/new.ts', '../../extension/browser.js'],
    ['components/views/new.ts', '../../core/model/logger.js'],
    ['extension/new.ts', '../core/store/store.js'],
    ['core/sync/push/new.ts', '../../remote/resource.js'],
    ['core/sync/pull/new.ts', '../json-api/scan.js'],
    ['core/sync/json-api/new.ts', '../../store/records/absorb.js'],
    ['core/new.ts', 'lit'],
    ['core/store/search/new.ts', '../../remote/http.js'],
    ['core/tables/new.ts', '../store/store.js'],
    ['core/model/new.ts', '../api.js'],
  ]) {
    for (const way of WAYS) assert.deepEqual(await broken(file, way(path)), ['one-way'], `${file}: ${way(path)}`);
  }
  assert.deepEqual(await broken('components/views/new.ts', "import '../controls/position.js';"), []);
  assert.deepEqual(await broken('components/views/new.ts', "import '../../core/model/index.js';"), []);
  assert.deepEqual(await broken('core/tables/new.ts', "import '../model/errors.js';"), []);
});

test('a catch has to log, throw or give its reason', async () => {
  for (const code of ['try { a(); } catch { b(); }', 'a().catch(() => undefined);'])
    assert.deepEqual(await broken('core/new.ts', code), ['no-silent-catch'], code);
  for (const code of [
    'try { a(); } catch { throw b; }',
    'try { a(); } catch { /* Why. */ }',
    'a().catch(logged("A"));',
    '// Why.\na().catch(() => undefined);',
  ])
    assert.deepEqual(await broken('core/new.ts', code), [], code);
});
