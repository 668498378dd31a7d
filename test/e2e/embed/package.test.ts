import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { exec } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { filesIn } from '../../../scripts/build/files.js';
import { page, unique, useHosts } from './hosts.js';

const hosts = useHosts(() => ({ folders: {} }));
const outside = mkdtempSync(join(tmpdir(), 'farm-elements-'));
after(() => rmSync(outside, { recursive: true, force: true }));

/** Without what `npm test` has set for this project. The user's own npm settings stay. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_TEST)/.test(name),
  ),
);
const run = (command: string, cwd: string) =>
  promisify(exec)(command, { cwd, env, timeout: 20 * 60_000 }).then(
    ({ stdout }) => stdout.trim(),
    ({ message, stdout }) => assert.fail(message + stdout),
  );

const SOURCES = {
  'npm pack': async () =>
    join(outside, await run(`npm pack --silent --ignore-scripts --pack-destination "${outside}"`, '.')),
  // This is the last commit, which npm builds for itself.
  'a git URL': async () => `git+${pathToFileURL(process.cwd())}`,
};

for (const [way, source] of Object.entries(SOURCES)) {
  describe(`installed from ${way}`, { skip: way !== 'npm pack' && !existsSync('.git') && 'not a git checkout' }, () => {
    const project = join(outside, way.replaceAll(' ', '-'));
    const installed = join(project, 'node_modules/farm-elements');
    const write = (name: string, text: string) => writeFileSync(join(project, name), text);
    const bundle = (contents: string) =>
      buildSync({
        stdin: { contents, resolveDir: project },
        bundle: true,
        format: 'esm',
        write: false,
        metafile: true,
      });

    before(async () => {
      mkdirSync(project);
      write('package.json', '{ "private": true, "type": "module" }');
      await run(`npm install --prefer-offline --no-audit --no-fund "${await source()}"`, project);
    });

    test('it saves a log from Node', async () => {
      const { url, clientId, username, password } = hosts.farm;
      const name = unique('From Node');
      write(
        'save.js',
        `import { createFarm } from 'farm-elements/core';
        const farm = createFarm(${JSON.stringify({ host: url, clientId })});
        await farm.auth.signIn(${JSON.stringify({ username, password })});
        await farm.schema.fetch();
        await farm.log.send(farm.log.create({ type: 'observation', name: '${name}', status: 'done' }));
        farm.close();`,
      );
      await run('node save.js', project);
      assert.equal((await hosts.logsNamed('observation', name)).length, 1);
    });

    test('it saves a log from a bundled page that imports one element', async () => {
      const name = unique('From a bundle');
      hosts.site.files['/bundle.js'] = bundle("import 'farm-elements/components/log-form';").outputFiles[0].text;
      hosts.site.files['/index.html'] = page(`<script type="module" src="bundle.js"></script>
        <farm-log-form host="${hosts.farm.url}" client-id="${hosts.farm.clientId}" type="observation"></farm-log-form>`);
      const visitor = await hosts.visit('/');
      await hosts.signIn(visitor);
      await visitor.fill('[data-path=name] >> input', name);
      await visitor.click('[part=save]');
      assert.equal((await hosts.logsNamed('observation', name)).length, 1);
    });

    test('core brings no Lit and no extension code', () => {
      const inputs = Object.keys(bundle("export * from 'farm-elements/core';").metafile.inputs);
      assert.ok(inputs.some((path) => path.includes('dexie')));
      assert.deepEqual(
        inputs.filter((path) => /\/@?lit|extension|\/components\//.test(path)),
        [],
      );
    });

    test('each element of the manifest has an export that defines it', () => {
      const { modules } = JSON.parse(readFileSync(join(installed, 'custom-elements.json'), 'utf8'));
      const all = bundle("import 'farm-elements/components';").outputFiles[0].text;
      assert.ok(modules.length > 10);
      for (const {
        path,
        declarations: [{ tagName }],
      } of modules) {
        const alone = bundle(`import 'farm-elements/components/${tagName.replace('farm-', '')}';`).outputFiles[0].text;
        assert.ok(existsSync(join(installed, path)), path);
        for (const code of [all, alone]) assert.match(code, new RegExp(`define\\d*\\("${tagName}"`));
      }
    });

    test('its types check, and catch a mistake', async () => {
      write(
        'typed.ts',
        `import { createFarm, type Entity } from 'farm-elements/core';
        import { registerFieldModule } from 'farm-elements/components';
        import 'farm-elements/components/log-form';
        const form = document.createElement('farm-log-form');
        form.farm = createFarm({ host: 'farm.example' });
        export const saved: Promise<Entity> = form.submit();
        // @ts-expect-error A module needs a label.
        registerFieldModule({ name: 'rain' });`,
      );
      const tsc = resolve('node_modules/typescript/bin/tsc');
      await run(`node "${tsc}" --noEmit --strict --module nodenext --target es2022 typed.ts`, project);
    });

    test('it holds the scripts, the app and the farmOS module, and no tests or extension', () => {
      const files = filesIn(installed).filter((name) => !name.startsWith('node_modules/'));
      const wanted = [
        'browser/farm-elements.classic.js',
        'browser/callback.html',
        'app/service-worker.js',
        'quick-form.schema.json',
        'drupal/farm_elements/js/farm-elements.js',
      ];
      assert.deepEqual(
        wanted.filter((name) => !files.includes(`dist/${name}`)),
        [],
      );
      assert.deepEqual(
        files.filter((name) => /(^|\/)(test|extension)\//.test(name)),
        [],
      );
    });
  });
}
