import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import puppeteer, { type Page } from 'puppeteer-core';
import { NODE_ONLY } from '../../../scripts/build/libheif.js';
import { launchOptions } from '../../support/browsers.js';
import { until as eventually } from '../../support/until.js';

/** No inline script or style, no `blob:` or `data:`, and no HTML from strings but Lit's own. */
const POLICY =
  "default-src 'none'; script-src 'self'; connect-src http://127.0.0.1:*; require-trusted-types-for 'script'";

const START = `
  import * as elements from './components/browser.ts';
  window.elements = elements;
  window.violations = [];
  addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective + ' ' + event.sample));
  const query = new URLSearchParams(location.search);
  window.farm = elements.createFarm({ host: query.get('host'), autoSync: false });
  await farm.ready;
  if (!farm.auth.user) await farm.auth.signIn({ username: 'manager', password: 'manager' });
  window.show = async (tag, properties) => {
    window.form = Object.assign(document.createElement(tag), { farm }, properties);
    document.querySelector('main').replaceChildren(form);
    await form.whenReady();
  };
  await show('farm-log-form', { type: 'observation' });
  window.started = true;
`;

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Form</title>
  <main></main><script src="/axe.js"></script><script type="module" src="/stdin.js"></script>`;

/** A page with one form under a strict Content-Security-Policy, and a browser to open it in. */
export async function openSite() {
  const { outputFiles } = await build({
    stdin: { contents: START, resolveDir: fileURLToPath(new URL('../../..', import.meta.url)) },
    bundle: true,
    external: NODE_ONLY,
    splitting: true,
    format: 'esm',
    outdir: 'site',
    write: false,
  });
  const scripts = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
  scripts.set('/axe.js', readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const server = createServer((request, response) => {
    const script = scripts.get(request.url!);
    const type = script ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'content-type': type, 'content-security-policy': POLICY }).end(script ?? PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as any).port}`;
  const browser = await puppeteer.launch({
    ...launchOptions(process.env.TEST_BROWSER),
    env: { ...process.env, TZ: 'America/New_York' },
    timeout: 120_000,
  });
  return {
    origin,
    async open(host: string, prepare?: (page: Page) => unknown): Promise<Page> {
      const page = await browser.newPage();
      page.setDefaultTimeout(60_000);
      await prepare?.(page);
      await page.goto(`${origin}/?${new URLSearchParams({ host })}`);
      await started(page);
      return page;
    },
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
    },
  };
}

export type Site = Awaited<ReturnType<typeof openSite>>;

/** Waits for an expression. Puppeteer's own waiting compiles code in the page, which the policy forbids. */
export const until = (page: Page, expression: string) =>
  eventually(async () => assert.ok(await page.evaluate(expression), `This never became true: ${expression}`) ?? true);

export const started = (page: Page) => until(page, 'window.started');

/** An expression for the form's first match. */
export const inForm = (selector: string) => `form.shadowRoot.querySelector(${JSON.stringify(selector)})`;
