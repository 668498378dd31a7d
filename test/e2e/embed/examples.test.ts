import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pngOf } from '../../core/pictures.js';
import { until } from '../../support/until.js';
import { page, unique, useHosts } from './hosts.js';
import type { Visitor } from './visitor.js';

const hosts = useHosts(() => ({ folders: { '/farm-elements/': 'dist/browser', '/app/': 'dist/app' } }), {
  empty: false,
});

/** The examples under each heading, by language. Together they make one page. */
function examplesIn(doc: string): [string, Record<string, string>][] {
  const sections = readFileSync(`${doc}.md`, 'utf8').split(/^#+ /m);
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
  'Farm Elements': save,
  'Forms and their fields': async (visitor) => {
    await visitor.find('[data-path=notes]');
    const paths = await (
      await visitor.find('farm-log-form')
    ).evaluate((form) =>
      [...form.shadowRoot.querySelectorAll('.fields > [data-path]')].map(({ dataset }) => dataset.path),
    );
    assert.deepEqual(paths, ['asset', 'quantity', 'notes']);
  },
  'From a script': async () => {
    const arrived = async () => (await hosts.logsNamed('harvest', 'Kale')).find(({ image }) => image.length);
    const { notes, quantity } = await until(arrived);
    assert.deepEqual([notes.value, quantity.length], ['pH &lt;6', 1]);
  },
  'Your own control for a field': async (visitor) => {
    await visitor.fill('lot-number >> input', 'a-7');
    const [log] = await hosts.logsNamed('harvest', await save(visitor, 'harvest'));
    assert.equal(log.lot_number, 'A-7');
  },
  'Quick forms': (visitor) => visitor.see('Cracked'),
  'Writing one': async (visitor) => {
    await visitor.pick('[data-path=asset]', 'Clover');
    await visitor.fill('[data-path="quantity.0.value"] >> input', '12');
    await visitor.click('[part=save]');
    assert.equal((await hosts.logsNamed('harvest', '12 eggs from Clover'))[0].quantity.length, 1);
  },
  Names: (visitor) => visitor.find('[data-path="asset.animal_type"]'),
  'Reading a table': (visitor) =>
    until(async () => (await visitor.page.title()) === '2024-05-17T12:00:00+02:00 Rain 12.5 mm'),
  'Importing from a program': (visitor) => until(async () => (await visitor.page.title()) === '2 saved, 2 deleted'),
  Places: (visitor) => until(async () => (await visitor.page.title()) === 'Gate: POINT (-73.05 41.15)'),
  'Checking one': (visitor) => until(async () => (await visitor.page.title()) === 'Eggs'),
  'On a site': async (visitor) => {
    const name = unique('Example');
    await visitor.fill('[data-path=name] >> input', name);
    await visitor.click('[part=save]');
    await visitor.see('which holds the only copy');
    await visitor.click('button', 'Copy to farmOS');
    assert.equal((await hosts.logsNamed('observation', name)).length, 1);
  },
  'Choosing the language': (visitor) => visitor.find('[part=save]', 'Guardar'),
};

const SCRIPT = '<script type="module" src="/farm-elements/farm-elements.js"></script>';
const FORM = '<farm-log-form host="https://farm.example" type="harvest" fields="name lot_number"></farm-log-form>';
const QUICK_FORM = `${SCRIPT}<farm-quick-form host="https://farm.example" src="example.json"></farm-quick-form>`;

/** What an example takes for granted: markup, and code before and after its own. */
const SETTINGS: Record<string, { html?: string; before?: string; after?: string }> = {
  'Forms and their fields': { html: SCRIPT },
  'From a script': {
    html: SCRIPT + FORM,
    before: `const form = document.querySelector('farm-log-form');
      const file = new File([new Uint8Array([${pngOf()}])], 'kale.png');
      await customElements.whenDefined('farm-log-form');
      await form.whenReady();`,
  },
  'Your own control for a field': { html: FORM },
  'Quick forms': { html: SCRIPT },
  'On a site': { html: SCRIPT },
  'Writing one': { html: QUICK_FORM },
  Names: { html: QUICK_FORM },
  'Checking one': {
    html: FORM,
    before: "const file = await (await fetch('eggs.json')).blob();",
    after: 'document.title = definition.label;',
  },
  'Choosing the language': { html: FORM },
  'Reading a table': { html: FORM },
  'Importing from a program': { html: FORM },
  Places: {
    html: FORM,
    before: `const point = '<Point><coordinates>-73.05,41.15</coordinates></Point>';
      const file = new File(['<kml><Placemark><name>Gate</name>', point, '</Placemark></kml>'], 'gate.kml');`,
    after: "document.title = places.map(({ name, wkt }) => name + ': ' + wkt).join();",
  },
};

const DOCS = ['README', ...readdirSync('docs').flatMap((name) => /^(.+)\.md$/.exec(`docs/${name}`)?.[1] ?? [])];

// The core's examples run in Node.
for (const doc of DOCS.filter((name) => name !== 'docs/core')) {
  for (const [heading, blocks] of examplesIn(doc)) {
    test(`the example under "${heading}" in ${doc}.md works`, { skip: !!process.env.FARMOS_URL }, async () => {
      assert.ok(PROMISES[heading], 'Say in this test what the example promises.');
      const { farm, site, server } = hosts;
      const { html: around = '', before = '', after = '' } = SETTINGS[heading] ?? {};
      const [html, js, css, json] = [around + (blocks.html ?? ''), blocks.js, blocks.css, blocks.json].map(
        (code = '') => code.replaceAll('https://farm.example', farm.url),
      );
      const stdin = { contents: [before, js, after].join('\n'), resolveDir: process.cwd() };
      site.files['/example.js'] = buildSync({
        stdin,
        bundle: true,
        format: 'esm',
        external: ['/farm-elements/*'],
        write: false,
      }).outputFiles[0].text;
      site.files['/index.html'] = page(html, `<style>${css}</style><script type="module" src="example.js"></script>`);
      site.files['/app/settings.json'] = site.files['/example.json'] = json;
      site.files['/eggs.json'] = new Map(examplesIn('docs/quick-forms')).get('Writing one')!.json;
      site.files['/app/modules/rain.js'] = examplesIn('docs/field-modules')
        .at(-1)![1]
        .js.replace('/farm-elements/', '../');
      farm.standIn!.allowRedirect(`${server.origin}/farm-elements/callback.html`);

      const visitor = await hosts.visit(html ? '/' : '/app/', (tab) =>
        tab.evaluateOnNewDocument('window.open = () => null'),
      );
      // Each form offers a sign-in, and the name and the password must go into the same one.
      const forms = html.match(/<farm-quick-form/g)?.length ?? 0;
      await until(async () => (await visitor.text()).split('Username').length > forms);
      if (html.includes('auth="oauth"')) {
        await visitor.click('button', 'Sign in on the farm’s page');
        await visitor.logInAndAllow(...hosts.login());
      } else await hosts.signIn(visitor);
      await PROMISES[heading](visitor);
      assert.deepEqual(visitor.errors, []);
    });
  }
}
