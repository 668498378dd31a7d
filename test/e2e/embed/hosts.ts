import { existsSync } from 'node:fs';
import { after, afterEach, before } from 'node:test';
import type { Browser, Page } from 'puppeteer-core';
import { serve, type Site } from '../../demo/serve.js';
import type { FarmosOptions } from '../../farmos/index.js';
import { openTarget, type Target } from '../../farmos/target.js';
import { until } from '../../support/until.js';
import { launch, Visitor } from './visitor.js';

if (!existsSync('dist/browser')) throw new Error('These tests use the build. Run "npm run build" first.');

export const page = (body: string, head = '', icon = 'data:,') =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>A site</title><link rel="icon" href="${icon}">${head}</head><body>${body}</body></html>`;

/** A real farm holds other records too. */
export const unique = (name: string) =>
  `${name} ${crypto
    .randomUUID()
    .slice(0, 8)
    .replace(/\d/g, (digit) => 'ghijklmnop'[+digit])}`;

/**
 * Gives a test file a farm, a site on another origin that the farm lists, and a browser. The farm is the one at
 * FARMOS_URL if that is set; TEST_PORT then pins the site to an origin that it lists.
 */
export function useHosts(makeSite: (farm: () => string) => Site, options: FarmosOptions = {}) {
  const visitors: Visitor[] = [];
  const hosts = {
    farm: undefined as unknown as Target,
    browser: undefined as unknown as Browser,
    server: undefined as unknown as Awaited<ReturnType<typeof serve>>,
    site: { files: {}, ...makeSite(() => hosts.farm.url) } as Site & { files: Record<string, any>; headers?: any },
    async visit(path: string, prepare?: (page: Page) => unknown) {
      const visitor = await Visitor.arrive(hosts.browser, new URL(path, hosts.server.origin).href, prepare);
      visitors.push(visitor);
      return visitor;
    },
    signIn: (visitor: Visitor) => visitor.signIn(...hosts.login()),
    login: (): [string, string] =>
      hosts.farm.real ? [hosts.farm.username, hosts.farm.password] : ['worker', 'worker'],
    /** Waits until the farm has the log, and gives all of that name. */
    logsNamed: (bundle: string, name: string) =>
      until(async () => {
        const logs = await hosts.farm.list(`log--${bundle}`, { name });
        return logs.length ? (logs as any[]) : undefined;
      }),
  };
  before(async () => {
    hosts.server = await serve(hosts.site, Number(process.env.TEST_PORT ?? 0));
    hosts.farm = await openTarget({ ...options, origins: [hosts.server.origin] });
    hosts.browser = await launch();
  });
  afterEach(() => Promise.all(visitors.splice(0).map((visitor) => visitor.leave())));
  after(async () => {
    await hosts.browser?.close();
    await hosts.server?.stop();
    await hosts.farm?.close();
  });
  return hosts;
}
