import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { until } from '../../support/until.js';
import { page, unique, useHosts } from './hosts.js';
import type { Visitor } from './visitor.js';

const hosts = useHosts(() => ({ folders: { '/farm-elements/': 'dist/browser', '/app/': 'dist/app' } }), {
  empty: false,
});

/** The examples under each heading, by language. Together they make one page. */
function examplesIn(doc: string): [string, Record<string, string>][] {
  const sections = readFileSync(`docs/${doc}.md`, 'utf8').split(/^#+ /m);
  return sections.flatMap((section) => {
    const blocks = [...section.matchAll(/^```(html|js|css|json)\n([^]*?)^```/gm)].map(([, kind, code]) => [kind, code]);
    assert.equal(new Set(blocks.map(([kind]) => kind)).size, blocks.length, 'One block of a language to a heading.');
    return blocks.length ? [[section.split('\n')[0], Object.fromEntries(blocks)]] : [];
  });
}

async function save(visitor: Visitor, bundle = 'observation'): Promise<string> {
  const name = unique('Example');
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.click('[part=save]');
  assert.equal((await hosts.logsNamed(bundle, name)).length, 1);
  return name;
}

const saveButtonHas = (property: string, value: string) => async (visitor: Visitor) => {
  const button = await visitor.find('[part=save]');
  assert.equal(await button.evaluate((it, name) => getComputedStyle(it)[name], property), value);
};

async function readRain(visitor: Visitor): Promise<void> {
  const count = (await hosts.farm.list('log--observation', { name: 'Rain gauge' })).length;
  await visitor.see(`Readings: ${count}`);
  await visitor.click('.menu >> a', 'Rain');
  await visitor.fill('[data-path="quantity.0.value"] >> input', '4');
  await visitor.click('[part=save]');
  await until(async () => (await hosts.logsNamed('observation', 'Rain gauge')).length === count + 1);
  await visitor.page.goBack();
  await visitor.see(`Readings: ${count + 1}`);
}

/** What each example promises, once someone has signed in. */
const PROMISES: Record<string, (visitor: Visitor) => Promise<unknown>> = {
  'One tag': save,
  'Several elements': async (visitor) => visitor.find('farm-log-list >> [part=row]', await save(visitor, 'harvest')),
  'Signing in': save,
  'The classic script': async (visitor) => assert.equal(`Saved: ${await save(visitor)}`, await visitor.page.title()),
  'With a bundler': async (visitor) => {
    await visitor.pick('farm-asset-picker', 'Clover');
    await visitor.see((await hosts.farm.list('asset--animal', { name: 'Clover' }))[0].id);
  },
  'Custom properties': saveButtonHas('backgroundColor', 'rgb(122, 62, 157)'),
  'Dark mode': saveButtonHas('backgroundColor', 'rgb(217, 179, 240)'),
  Parts: saveButtonHas('textTransform', 'uppercase'),
  'The shell': (visitor) => visitor.see('Weed the carrots'),
  'Writing a module': readRain,
  'settings.json': readRain,
};

for (const doc of ['embedding', 'theming', 'field-modules', 'app', 'farmos-module']) {
  for (const [heading, blocks] of examplesIn(doc)) {
    test(`the example under "${heading}" in docs/${doc}.md works`, { skip: !!process.env.FARMOS_URL }, async () => {
      assert.ok(PROMISES[heading], 'Say in this test what the example promises.');
      const { farm, site, server } = hosts;
      const [html, js, css, json] = ['html', 'js', 'css', 'json'].map((kind) =>
        (blocks[kind] ?? '').replaceAll('https://farm.example', farm.url),
      );
      const stdin = { contents: js, resolveDir: process.cwd() };
      site.files['/example.js'] = buildSync({
        stdin,
        bundle: true,
        format: 'esm',
        external: ['/farm-elements/*'],
        write: false,
      }).outputFiles[0].text;
      site.files['/index.html'] = page(html, `<style>${css}</style><script type="module" src="example.js"></script>`);
      site.files['/app/settings.json'] = json;
      site.files['/app/modules/rain.js'] = examplesIn('field-modules').at(-1)![1].js.replace('/farm-elements/', '../');
      farm.standIn!.allowRedirect(`${server.origin}/farm-elements/callback.html`);

      const visitor = await hosts.visit(json ? '/app/' : '/', (tab) =>
        tab.evaluateOnNewDocument('window.open = () => null'),
      );
      if (html.includes('auth="oauth"')) {
        await visitor.click('button', 'Sign in on the farm’s page');
        await visitor.logInAndAllow(...hosts.login());
      } else await hosts.signIn(visitor);
      await PROMISES[heading](visitor);
      assert.deepEqual(visitor.errors, []);
    });
  }
}
