import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { daysAgo, standIn } from './support.js';

const examples = [...readFileSync('docs/core.md', 'utf8').matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code);

/** Runs an example as a script of its own, which must end by itself. */
async function run(code: string, url: string, ...imports: string[]) {
  const script = code.replace('farm-elements/core', './core/index.ts').replace('https://farm.example', url);
  const env = { ...process.env, FARMOS_URL: url, FARMOS_USERNAME: 'worker', FARMOS_PASSWORD: 'worker' };
  const flags = ['tsx', ...imports].flatMap((name) => ['--import', name]);
  return (await promisify(execFile)(process.execPath, [...flags, '--input-type=module', '-e', script], { env })).stdout;
}

test("the script of ten lines lists last week's harvests", async (t) => {
  const server = await standIn(t);
  for (const [name, days] of Object.entries({ Beans: 5, Kale: 1, Garlic: 9 })) {
    server.create('log--harvest', { name, status: 'done', timestamp: daysAgo(days) });
  }
  assert.deepEqual([examples.length, examples[0].trim().split('\n').length], [2, 10]);
  assert.match(await run(examples[0], server.url), /^[\d-]{10} Kale\n[\d-]{10} Beans\n$/);
});

test('the example of saving on a device leaves a harvest on the farm', async (t) => {
  const server = await standIn(t);
  assert.equal(
    (await run(examples[1], server.url, 'fake-indexeddb/auto')).replace(/^\S*0\S* /, ''),
    `${server.url}/log/1\n`,
  );
  const [{ value, units }] = server.records('quantity');
  assert.deepEqual([value.decimal, units.id], ['12.5', server.records('taxonomy_term--unit')[0].id]);
});

test("the stand-in's example holds, with a save in the place of its comment", async () => {
  const [, example] = /^```ts\n([^]*?)^```/m.exec(readFileSync('docs/stand-in.md', 'utf8'))!;
  const save = `const farm = createFarm({ host: farmos.url, autoSync: false });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    await farm.save(farm.log.create({ type: 'activity', asset: [bed] }));
    await farm.sync();
    await farm.sync();
    console.log(farmos.requests().filter(({ status }) => !status).length);
    farm.close();`;
  const imports = "import assert from 'node:assert'; import { createFarm } from 'farm-elements/core';";
  const script = imports + example.replace('../farmos/index.js', './test/farmos/index.ts').replace(/\/\/ ….*/, save);
  assert.match(await run(script, '', 'fake-indexeddb/auto'), /^\S*1\S*\n$/);
});

test('every error code is in the manual', () => {
  const codes = /type ErrorCode =([^;]*)/
    .exec(readFileSync('core/model/types.ts', 'utf8'))![1]
    .match(/(?<=')[\w-]+(?=')/g)!;
  const manual = readFileSync('docs/setup.md', 'utf8');
  assert.deepEqual([codes.length > 20, codes.filter((code) => !manual.includes(`\`${code}\``))], [true, []]);
});

test('every link between pages of the manual leads somewhere', () => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ]) {
    const here = new URL(`../../${page}`, import.meta.url);
    for (const [, link] of readFileSync(here, 'utf8').matchAll(/\]\((?!http)([^)]+)\)/g)) {
      const target = new URL(link, here);
      const text = readFileSync(target, 'utf8');
      assert.ok(!target.hash || anchorsOf(text).includes(target.hash.slice(1)), `${page} links to ${link}`);
    }
  }
});
