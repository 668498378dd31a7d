import puppeteer, { type Browser, type ElementHandle, type Page } from 'puppeteer-core';
import { launchOptions } from '../../support/browsers.js';
import { until } from '../../support/until.js';

export const isFirefox = process.env.TEST_BROWSER === 'firefox';

/** With third-party cookies blocked. */
export function launch(): Promise<Browser> {
  const options: any = launchOptions(process.env.TEST_BROWSER);
  if (isFirefox) options.extraPrefsFirefox = { ...options.extraPrefsFirefox, 'network.cookie.cookieBehavior': 1 };
  else options.args = [...options.args, '--test-third-party-cookie-phaseout'];
  return puppeteer.launch({ ...options, timeout: 120_000 });
}

/** Runs in the page, and is text because puppeteer's own selectors compile code there, which a strict policy forbids. */
export const DEEP = `
  const all = (root) => [...(root.shadowRoot?.children ?? []), ...root.children].flatMap((it) => [it, ...all(it)]);
  const read = (node) => {
    if (node instanceof Text) return node.data;
    if (!(node instanceof Element) || getComputedStyle(node).display === 'none') return '';
    const children = node instanceof HTMLSlotElement ? node.assignedNodes() : (node.shadowRoot ?? node).childNodes;
    return ' ' + [...children].map(read).join('') + ' ';
  };
  const textOf = (node) => read(node).replace(/\\s+/g, ' ').trim();
  const nameOf = (it) => it.getAttribute('aria-label') ?? [it, ...(it.labels ?? [])].map(textOf).join(' ');
  const inside = (selectors) => selectors.reduce(
    (roots, selector) => roots.flatMap(all).filter((it) => it.matches(selector)), [document.body]);`;

/** Someone at a browser. A selector reaches into shadow roots, and `a >> b` is a `b` at any depth in an `a`. */
export class Visitor {
  /** Uncaught errors on the page. */
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.setDefaultTimeout(120_000);
    page.on('pageerror', (error: any) => this.errors.push(error.message));
  }

  /** On a device that has seen nothing yet. */
  static async arrive(browser: Browser, url?: string, prepare?: (page: Page) => unknown): Promise<Visitor> {
    const visitor = new Visitor(await (await browser.createBrowserContext()).newPage());
    await visitor.page.setViewport({ width: 1200, height: 900 });
    await prepare?.(visitor.page);
    if (url) await visitor.page.goto(url);
    return visitor;
  }

  leave = () => this.page.browserContext().close();

  text = () => this.page.evaluate(`(() => { ${DEEP} return textOf(document.body); })()`) as Promise<string>;

  see = (text: string) =>
    until(async () => {
      const shown = await this.text();
      if (!shown.includes(text)) throw new Error(`No "${text}" in: ${shown.slice(0, 1500)}\n${this.errors.join('\n')}`);
      return shown;
    });

  /** Waits for a visible match. `name` is a part of its label or its text. */
  find = (selector: string, name = '') =>
    until(async () => {
      const handle = await this.page.evaluateHandle(`(() => { ${DEEP}
        return inside(${JSON.stringify(selector.split(' >> '))}).find(
          (it) => (it.type === 'file' || it.checkVisibility({ visibilityProperty: true })) && nameOf(it).includes(${JSON.stringify(name)}));
      })()`);
      const element = handle.asElement() as ElementHandle<any> | null;
      if (!element)
        throw new Error(`No ${selector} "${name}" in: ${(await this.text()).slice(0, 1500)}\n${this.errors}`);
      return element;
    });

  /** Waits until nothing is moving, so that the click cannot land on a neighbour. */
  async click(selector: string, name = ''): Promise<void> {
    let before: string | undefined;
    const point = await until(async () => {
      const element = await this.find(selector, name);
      const now: string = await element.evaluate((it) => {
        it.scrollIntoView({ block: 'center' });
        const { x, y, width, height } = it.getBoundingClientRect();
        return JSON.stringify([x + width / 2, y + height / 2]);
      });
      const isStill = now === before;
      before = now;
      if (!isStill)
        await this.page.evaluate('new Promise((drawn) => (requestAnimationFrame(drawn), setTimeout(drawn, 100)))');
      return isStill && JSON.parse(now);
    });
    await this.page.mouse.click(point[0], point[1]);
  }

  /** Replaces what the input holds. */
  async fill(selector: string, text: string): Promise<void> {
    await (await this.find(selector)).evaluate((input) => (input.focus(), input.select()));
    await this.page.keyboard.type(text);
  }

  valueOf = async (selector: string): Promise<string> => (await this.find(selector)).evaluate((input) => input.value);

  async signIn(username = 'worker', password = username): Promise<void> {
    await this.fill('#username', username);
    await this.fill('#password', password);
    await this.page.keyboard.press('Enter');
  }

  /** On the farm's own pages. */
  async logIn(username: string, password: string): Promise<void> {
    await this.fill('[name=name]', username);
    await this.fill('[name=pass]', password);
    await this.page.keyboard.press('Enter');
  }

  async logInAndAllow(username: string, password: string): Promise<void> {
    await this.find('[name=pass]');
    const farm = await this.page.evaluate('location.origin');
    await this.logIn(username, password);
    // A real farm asks only the first time, and a popup closes as soon as it is back.
    const allow = `(() => {
      const button = document.querySelector('[type=submit][value=Allow]');
      if (button) setTimeout(() => button.click());
      return !!button || location.origin !== '${farm}';
    })()`;
    await until(async () => this.page.isClosed() || (await this.page.evaluate(allow)));
  }

  async pick(picker: string, name: string): Promise<void> {
    await this.fill(`${picker} >> [role=combobox]`, name);
    await this.click(`${picker} >> [role=option]`, name);
  }
}
