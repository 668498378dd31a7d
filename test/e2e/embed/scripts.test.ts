import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import * as core from '../../../core/index.js';
import { pngOf } from '../../core/pictures.js';
import { serve } from '../../demo/serve.js';
import { page, unique, useHosts } from './hosts.js';
import { convertHeic } from '../../support/heic.js';
import { until } from '../../support/until.js';
import { type Visitor } from './visitor.js';

const WATCH = `window.violations = [];
  addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective + ' ' + event.blockedURI));`;

const hosts = useHosts(() => ({
  folders: { '/farm-elements/': 'dist/browser' },
  files: { '/watch.js': WATCH, '/icon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' },
}));

/** Two more origins for the scripts. Only the first sends the CORS header that a module script needs. */
let withCors, withoutCors;
before(async () => {
  const folders = { '/': 'dist/browser' };
  withCors = await serve({ folders, headers: { 'access-control-allow-origin': '*' } });
  withoutCors = await serve({ folders });
});
after(() => Promise.all([withCors.stop(), withoutCors.stop()]));

const moduleTag = (query = '', more = '') =>
  `<script type="module" ${more} src="${withCors.origin}/farm-elements.js${query}"></script>`;
const classicTag = (query = '', more = '') =>
  `<script ${more} src="${withoutCors.origin}/farm-elements.classic.js${query}"></script>`;
const form = () =>
  `<farm-log-form host="${hosts.farm.url}" client-id="${hosts.farm.clientId}" type="observation"></farm-log-form>`;

function visit(body: string, { head = '', headers = {}, icon = 'data:,' } = {}) {
  hosts.site.files['/index.html'] = page(body, head, icon);
  hosts.site.headers = headers;
  return hosts.visit('/');
}

async function expectToSave(visitor: Visitor) {
  const name = unique('Frost');
  await hosts.signIn(visitor);
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.click('[part=save]');
  const [log, ...others] = await hosts.logsNamed('observation', name);
  assert.deepEqual([...others, ...visitor.errors], []);
  return log;
}

const ARRANGEMENTS = {
  'the module script, loaded twice': () => moduleTag('?v=1') + form() + moduleTag('?v=2'),
  'the classic script, loaded twice': () => classicTag('?v=1') + form() + classicTag('?v=2'),
  'both scripts together': () => classicTag() + form() + moduleTag(),
};
for (const [name, markup] of Object.entries(ARRANGEMENTS))
  test(`from another origin, a log is saved once with ${name}`, async () => expectToSave(await visit(markup())));

for (const [kind, tag] of Object.entries({ module: moduleTag, classic: classicTag })) {
  test(`the ${kind} script takes up markup and values that were there before it`, async () => {
    const visitor = await visit(
      `${form()}<script>document.querySelector('farm-log-form').value = { notes: 'Set early' };</script>`,
    );
    await visitor.page.evaluate(
      (html) => document.body.append(document.createRange().createContextualFragment(html)),
      tag(),
    );
    assert.match((await expectToSave(visitor)).notes.value, /Set early/);
  });

  test(`the ${kind} script works, and keeps its look, under hostile CSS and a strict policy`, async () => {
    hosts.site.files['/hostile.css'] = `
      html { font-size: 62.5%; }
      * { color: #f0f !important; font-size: 5px !important; line-height: 0 !important; letter-spacing: 9px !important;
          text-transform: uppercase !important; white-space: pre !important; box-sizing: content-box !important; }
      input, button, label, form, div, select, textarea, svg, .card, .button, .input { display: none !important; }`;
    const policy = `default-src 'none'; script-src 'nonce-abc'; style-src 'self'; img-src data:; base-uri 'none';
      connect-src ${new URL(hosts.farm.url).origin}; require-trusted-types-for 'script'; trusted-types lit-html farm-elements`;
    const visitor = await visit(`${form()}<farm-map value="POINT (8 50)"></farm-map>${tag('', 'nonce="abc"')}`, {
      head: '<link rel="stylesheet" href="hostile.css"><script nonce="abc" src="watch.js"></script>',
      headers: { 'content-security-policy': policy.replace('\n', '') },
    });
    await expectToSave(visitor);
    await visitor.find('farm-map >> canvas');
    const look = await (
      await visitor.find('[data-path=name] >> input')
    ).evaluate((input) => {
      const { color, fontSize, letterSpacing, textTransform } = getComputedStyle(input);
      return { color, fontSize, letterSpacing, textTransform, isTallEnough: input.offsetHeight >= 44 };
    });
    const own = { color: 'rgb(27, 34, 29)', fontSize: '16px', letterSpacing: 'normal', textTransform: 'none' };
    assert.deepEqual(look, { ...own, isTallEnough: true });
    assert.deepEqual(await visitor.page.evaluate('violations'), []);
  });

  test(`the ${kind} script works under exactly the policy that the manual prints`, async () => {
    const [, policy] = /^Content-Security-Policy: (.+)$/m.exec(readFileSync('docs/embedding.md', 'utf8'))!;
    const script = kind === 'module' ? 'farm-elements.js" type="module' : 'farm-elements.classic.js';
    hosts.site.files['/form.json'] = JSON.stringify({
      name: 'gate',
      label: 'Gate',
      type: 'activity',
      fields: ['notes'],
    });
    const visitor = await visit(
      `${form()}<farm-map value="POINT (8 50)"></farm-map><script src="/farm-elements/${script}"></script>`,
      {
        head: '<script src="watch.js"></script>',
        // The policy allows the site's own icon, and none that is given as data.
        icon: 'icon.svg',
        headers: { 'content-security-policy': policy.replace('https://farm.example', new URL(hosts.farm.url).origin) },
      },
    );
    await hosts.signIn(visitor);
    // Only the browser's parser knows this character reference, and reaching that takes a Trusted Types policy.
    const value = { name: unique('Frost'), notes: { value: '<p>&frac12; of the bed</p>' } };
    await (
      await visitor.find('farm-log-form')
    ).evaluate(
      async (element, props, bytes) => {
        await element.whenReady();
        element.value = { ...props, image: [new File([new Uint8Array(bytes)], 'frost.png')] };
      },
      value,
      [...pngOf()],
    );
    await until(async () => (await visitor.valueOf('[data-path=notes] >> textarea')) === '½ of the bed');
    await visitor.find('[part=attachment]');
    await visitor.click('[part=save]');
    await until(async () => (await hosts.logsNamed('observation', value.name))[0].image.length);
    await visitor.find('farm-map >> canvas');
    await visitor.page.evaluate((host) => {
      const quickForm = document.createElement('farm-quick-form');
      document.body.append(Object.assign(quickForm, { host, src: 'form.json' }));
    }, hosts.farm.url);
    await visitor.find('farm-quick-form >> [data-path=notes]');
    assert.deepEqual([await visitor.page.evaluate('violations'), visitor.errors], [[], []]);
  });
}

for (const [where, tag, inWorker] of [
  [
    'in a worker by the site’s own classic script',
    () => '<script src="/farm-elements/farm-elements.classic.js"></script>',
    true,
  ],
  ['in a worker by a module script from another origin', moduleTag, true],
  ['on the page by a classic script from another origin, which has no CORS to start a worker with', classicTag, false],
] as const) {
  test(`a HEIC photo is converted ${where}`, async () => {
    const visitor = await visit(tag() + form());
    await hosts.signIn(visitor);
    const converted = await visitor.page.evaluate(await convertHeic(`document.querySelector('farm-log-form')`));
    assert.deepEqual([converted, visitor.errors], [{ name: 'IMG_8.jpg', inWorker }, []]);
  });
}

test('right after its tag, the classic script has the exports of the module script, and adds no other global', async () => {
  const visitor = await visit(`<script>const before = Object.keys(window);</script>${classicTag()}
    <script>const names = Object.keys(FarmElements).sort(), added = Object.keys(window).filter((it) => !before.includes(it));</script>`);
  const exported: any = await visitor.page.evaluate(`import('${withCors.origin}/farm-elements.js').then(Object.keys)`);
  assert.deepEqual(await visitor.page.evaluate('names'), exported.sort());
  assert.deepEqual(
    Object.keys(core).filter((name) => !exported.includes(name)),
    [],
  );
  assert.deepEqual(await visitor.page.evaluate('added.filter((it) => !/^(lit|reactiveElement)/.test(it))'), [
    'FarmElements',
  ]);
});

test('a part that the classic script could not fetch is fetched again on request', async () => {
  const visitor = await visit(classicTag());
  await withoutCors.stop();
  await visitor.page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), form());
  await visitor.see('could not be loaded');
  await withoutCors.start();
  await visitor.click('button', 'Try again');
  await expectToSave(visitor);
});

test('a log and its photo are sent when the script’s own site can no longer be reached', async (t) => {
  const visitor = await visit(form() + classicTag());
  await hosts.signIn(visitor);
  await visitor.find('[part=save]');
  const element = await visitor.find('farm-log-form');
  const sync = () => element.evaluate(({ activeFarm }) => activeFarm.sync());
  await sync();
  await withoutCors.stop();
  t.after(() => withoutCors.start());
  const name = unique('Hail');
  await element.evaluate(
    ({ activeFarm: farm }, props, bytes) =>
      farm.save(farm.log.create(props), { files: { image: [new File([new Uint8Array(bytes)], 'hail.png')] } }),
    { type: 'observation', name },
    [...pngOf()],
  );
  await sync();
  assert.equal((await hosts.logsNamed('observation', name))[0].image.length, 1);
});

test('a request takes axios’s options', async () => {
  const visitor = await visit(classicTag());
  const config = { url: '/api/log/harvest', params: { page: { limit: 1 } } };
  const asked = await visitor.page.evaluate(
    `FarmElements.createFarm({ host: '${hosts.farm.url}' }).request(${JSON.stringify(config)}).then(({ data }) => data.links.self.href)`,
  );
  assert.equal(new URL(asked).searchParams.get('page[limit]'), '1');
});

test('inside a React form, the picker is a control and the log form keeps to itself', async () => {
  const [pump, name] = [unique('Pump'), unique('Frost')];
  const asset = await hosts.farm.create('asset--equipment', { name: pump });
  const contents = `
    import { useState } from 'react';
    import { createRoot } from 'react-dom/client';
    function Order() {
      const [assets, setAssets] = useState([]);
      const [saved, setSaved] = useState('');
      const [sent, setSent] = useState([]);
      const submit = (event) => (event.preventDefault(), setSent([...sent, new FormData(event.target).getAll('asset')]));
      return <farm-connection host="${hosts.farm.url}" client-id="${hosts.farm.clientId}"><form onSubmit={submit}>
        <farm-log-form type="observation" fields="name" onfarm-saved={(event) => setSaved(event.detail.entity.attributes.name)} />
        <farm-asset-picker id="order" name="asset" required value={assets} onchange={(event) => setAssets(event.target.value)} />
        <button id="send">Send</button><button id="clear" type="button" onClick={() => setAssets([])}>Clear</button>
        <p>Picked {assets.length}. Saved {saved}. Sent {JSON.stringify(sent)}.</p>
      </form></farm-connection>;
    }
    createRoot(document.querySelector('main')).render(<Order />);`;
  const stdin = { contents, loader: 'jsx' as const, resolveDir: process.cwd() };
  hosts.site.files['/react.js'] = buildSync({
    stdin,
    jsx: 'automatic',
    bundle: true,
    write: false,
  }).outputFiles[0].text;
  const visitor = await visit(`<main></main>${moduleTag()}<script type="module" src="react.js"></script>`);
  await hosts.signIn(visitor);
  await visitor.fill('[data-path=name] >> input', name);
  await visitor.click('#send');
  await visitor.pick('#order', pump);
  await visitor.see('Picked 1.');
  // Typed before React rendered again.
  await visitor.click('[part=save]');
  await visitor.see(`Saved ${name}. Sent [].`);
  await visitor.click('#send');
  await visitor.see(`Sent [["${asset.id}"]].`);
  await visitor.click('#clear');
  await until(async () => !(await (await visitor.find('#order')).evaluate((picker) => picker.checkValidity())));
  assert.equal((await hosts.logsNamed('observation', name)).length, 1);
  assert.deepEqual(visitor.errors, []);
});
