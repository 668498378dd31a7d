import type { Page } from 'puppeteer-core';
import { findBrowser } from '../../support/browsers.js';
import { launchChromium } from './chromium.js';
import type { Extension } from './extension.js';
import { launchFirefox } from './firefox.js';
import { until } from './until.js';
import type { View } from './view.js';

/** Both browsers, or the one that TEST_BROWSER names. Use `skip` as a suite's option. */
export const BROWSERS = Object.entries({ chromium: launchChromium, firefox: launchFirefox })
  .filter(([name]) => (process.env.TEST_BROWSER ?? name) === name)
  .map(([name, launch]) => ({
    name,
    launch,
    skip: name === 'firefox' && !findBrowser(name) && 'Firefox is not installed',
  }));

export interface Login {
  url: string;
  username?: string;
  password?: string;
}

const opened: Page[] = [];

export async function openPage({ browser }: Extension, url: string): Promise<Page> {
  const page = await browser.newPage();
  opened.push(page);
  await page.goto(url, { timeout: 120_000 });
  return page;
}

/** Logs in on farmOS's own page, which gives the browser its cookie. */
export async function logIn(page: Page, { username = 'worker', password = username }: Partial<Login> = {}) {
  await page.bringToFront();
  await page.waitForSelector('[name=pass]');
  await page.type('[name=name]', username);
  await page.type('[name=pass]', password);
  await Promise.all([page.waitForNavigation({ timeout: 120_000 }), page.keyboard.press('Enter')]);
}

/** Types a farm's address on the options page, and allows its host. */
export async function connect(extension: Extension, url: string) {
  const { options } = extension;
  await extension.approve(url);
  if ((await options.text()).includes('Keyboard shortcuts')) await options.press('Add another farm');
  await options.tab.bringToFront();
  await options.fill('Your farmOS address', url);
  await options.press('Connect');
}

export async function signInWithPassword(
  { options }: Extension,
  { username = 'worker', password = username }: Partial<Login> = {},
) {
  await options.tab.bringToFront();
  await options.fill('Username', username);
  await options.fill('Password', password);
  await options.press('Sign in');
}

/** Waits until every farm on the options page has had its first sync. */
export async function firstSync({ options }: Extension, patience = 180_000) {
  await until(
    'the first sync',
    async () => /^(?!.*(Getting the farm|Username)).*Signed in as/.test(await options.text()),
    patience,
  );
}

/** First run from start to end, with a password. */
export async function setUpFarm(extension: Extension, login: Login, patience?: number) {
  await connect(extension, login.url);
  await signInWithPassword(extension, login);
  await firstSync(extension, patience);
}

export const badge = ({ call }: Extension): Promise<string> => call((browser) => browser.action.getBadgeText({}));

export const seeBadge = (extension: Extension, text: string) =>
  until(`the badge “${text}”`, async () => (await badge(extension)) === text);

/** Selects an element's content, as a drag would. */
export async function select(page: Pick<Page, '$eval'>, selector: string) {
  await page.$eval(selector, (node) => getSelection()!.selectAllChildren(node));
}

/** Has the background sync now rather than at its next alarm. */
export const syncNow = ({ call }: Extension) => call((browser) => browser.runtime.sendMessage({ name: 'sync' }));

/** Closes whatever a test left open, so that the next one starts from the options page. */
export async function tidy(extension: Extension) {
  await extension.closePopup();
  await extension.closePanel();
  for (const page of opened.splice(0)) await page.close().catch(() => undefined);
}

export async function save(view: View) {
  await view.press('Save');
  await view.waitFor('the capture to be saved', () => view.evaluate(({ all }) => all('extension-saved').length));
}

/** Like `Promise.all`, but if one fails the others are closed, or they would keep the test's process alive. */
export async function startAll<T extends Promise<{ close(): unknown }>[]>(starting: [...T]) {
  return Promise.all(starting).catch(async (error) => {
    await Promise.allSettled(starting.map(async (one) => (await one).close()));
    throw error;
  });
}
