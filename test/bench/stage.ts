import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { NODE_ONLY } from '../../scripts/build/libheif.js';
import { launchOptions } from '../support/browsers.js';
import { openLink, PAGE } from './link.js';

export const median = (values: number[], share = 0.5) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]!;

/** A new Chromium on the benchmark's page, with a link to the farm. */
export async function openStage(farm: string) {
  const entryPoints = [new URL('page/index.ts', import.meta.url).pathname];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    external: NODE_ONLY,
    format: 'esm',
    target: 'es2022',
    write: false,
    logLevel: 'error',
  });
  const link = await openLink(farm, outputFiles[0]!.text);
  const browser = await puppeteer.launch({ ...launchOptions('chromium'), protocolTimeout: 1_800_000 });
  const page = await browser.newPage();
  await page.goto(new URL(PAGE, link.url).href);
  /** Calls what page/index.ts exports, such as `ours.open`. */
  const call = (name: string, ...args: unknown[]): Promise<any> =>
    page.evaluate(`bench.${name}(...${JSON.stringify(args)})`);
  return { link, page, call, close: () => browser.close().finally(link.close) };
}
