import type { Page } from 'puppeteer-core';
import { until } from './until.js';

/** Runs in the browser. Finds what a user could see, through shadow roots. */
function toolsFor(win: any) {
  const walk = (root: any): any[] =>
    [...root.querySelectorAll('*')].flatMap((node) => [node, ...(node.shadowRoot ? walk(node.shadowRoot) : [])]);
  const all = (selector: string) =>
    walk(win.document).filter((node) => node.matches(selector) && node.checkVisibility());
  const tidy = (text: string) => text.replace(/\s+/g, ' ').trim();
  const nameOf = (node: any) => {
    const label = node.getRootNode().getElementById(node.getAttribute('aria-labelledby')) ?? node.labels?.[0] ?? node;
    return tidy(node.getAttribute('aria-label') ?? label.textContent);
  };
  const named = (selector: string, name: string) => {
    const nodes = all(selector);
    return nodes.find((node) => nameOf(node) === name) ?? nodes.find((node) => nameOf(node).startsWith(name));
  };
  const ownText = (node: any) => [...node.childNodes].map((child) => (child.nodeType === 3 ? child.data : '')).join('');
  return {
    win,
    all,
    control: (name: string) => named('button, a, summary, [role=option], [type=checkbox], [type=radio]', name),
    field: (name: string) => named('input, textarea, select', name),
    text: () => tidy(all(':not(style, script)').map(ownText).join(' ')),
  };
}

export type Tools = ReturnType<typeof toolsFor>;

/**
 * One of the extension's documents. With a `page` it gets real keys and clicks. Firefox lets no test reach its popup
 * and sidebar that way, so they are worked by script, from a tab in which `window` is an expression that finds them.
 */
export class View {
  constructor(
    readonly tab: Page,
    private readonly window = 'window',
  ) {}

  private get isReal() {
    return this.window === 'window';
  }

  evaluate<T>(run: (tools: Tools, ...args: any[]) => T, ...args: unknown[]): Promise<Awaited<T>> {
    // tsx wraps functions in calls to __name.
    const source = `{ const __name = (it) => it; (${run})((${toolsFor})(${this.window}), ...${JSON.stringify(args)}) }`;
    return this.tab.evaluate(source) as Promise<Awaited<T>>;
  }

  text() {
    return this.evaluate(({ text }) => text());
  }

  async waitFor<T>(what: string, check: () => Promise<T>) {
    try {
      return await until(what, check);
    } catch (error) {
      const state = await this.evaluate(({ text, all }) =>
        [text(), ...all('.input').map(({ value }) => value)].join(' | '),
      ).catch(String);
      throw new Error(`Gave up waiting for ${what}. The view has: ${state}`, { cause: error });
    }
  }

  async see(text: string) {
    await this.waitFor(`“${text}”`, async () => (await this.text()).includes(text));
  }

  async notSee(text: string) {
    await this.waitFor(`“${text}” to go`, async () => !(await this.text()).includes(text));
  }

  /** Waits for the field, and for its value to match if a pattern is given. */
  async value(label: string, pattern = /(?:)/): Promise<string> {
    const read = async () => {
      const value = await this.evaluate(({ field }, label) => field(label).value as string, label);
      return pattern.test(value) && { value };
    };
    return ((await this.waitFor(`${pattern} in “${label}”`, read)) as { value: string }).value;
  }

  /** Gives the middle of the control once it lies still and nothing covers it. */
  private reach(kind: 'control' | 'field', name: string) {
    const find = async (tools: Tools, kind: 'control' | 'field', name: string) => {
      const node = tools[kind](name);
      const middle = () => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return { x: x + width / 2, y: y + height / 2 };
      };
      const isOnTop = () => node.contains(node.getRootNode().elementFromPoint(middle().x, middle().y));
      if (!isOnTop()) node.scrollIntoView({ block: 'center' });
      const before = JSON.stringify(middle());
      await new Promise((done) => setTimeout(done, 40));
      return before === JSON.stringify(middle()) && isOnTop() ? middle() : undefined;
    };
    return this.waitFor(`“${name}”`, () => this.evaluate(find, kind, name));
  }

  async press(name: string) {
    if (this.isReal && !this.tab.url().endsWith('popup.html') && !this.tab.url().endsWith('panel.html'))
      await this.tab.bringToFront();
    const { x, y } = await this.reach('control', name);
    if (!this.isReal) return this.evaluate(({ control }, name) => void control(name).click(), name);
    // The press may close the view.
    await this.tab.mouse.click(x, y).catch((error) => {
      if (!/closed/i.test(error.message)) throw error;
    });
  }

  /** Replaces what the field holds. */
  async fill(label: string, text: string) {
    await this.reach('field', label);
    await this.evaluate(({ field }, label) => (field(label).focus(), field(label).select()), label);
    if (this.isReal) return text.length > 80 ? this.tab.keyboard.sendCharacter(text) : this.tab.keyboard.type(text);
    await this.set(label, text);
  }

  /** Chooses in a `<select>`, or types by script. */
  async set(label: string, value: string) {
    await this.reach('field', label);
    const set = ({ field, win }: Tools, label: string, value: string) => {
      const node = field(label);
      node.value = [...(node.options ?? [])].find((option) => option.text === value)?.value ?? value;
      for (const name of node.options ? ['input', 'change'] : ['input']) {
        node.dispatchEvent(new win.Event(name, { bubbles: true, composed: name === 'input' }));
      }
    };
    await this.evaluate(set, label, value);
  }

  async pick(label: string, name: string) {
    await this.fill(label, name);
    await this.waitFor(`the option “${name}”`, () =>
      this.evaluate(
        ({ all }, name) => all('[role=option]').some((node) => node.textContent.trim().startsWith(name)),
        name,
      ),
    );
    await this.press(name);
  }

  /** The names of the attachments in the form, once there are that many. */
  files(count: number): Promise<string[]> {
    const read = ({ all }: Tools, count: number) => {
      const files = all('farm-log-form')[0].value.image ?? [];
      return files.length === count ? files.map(({ name }: File) => name) : undefined;
    };
    return this.waitFor(`${count} attachments`, () => this.evaluate(read, count));
  }

  /** A robot types and closes faster than a disk writes, so writes that have already begun are let through first. */
  async close() {
    const flush = async ({ win }: Tools) => {
      const event = (source: any, name: string) => new Promise((done) => source.addEventListener(name, done));
      for (const { name } of await win.indexedDB.databases()) {
        const opening = win.indexedDB.open(name);
        await event(opening, 'success');
        const db = opening.result;
        for (let turn = 0; turn < 2; turn += 1) await event(db.transaction([...db.objectStoreNames]), 'complete');
        db.close();
      }
    };
    await this.evaluate(flush).catch(() => undefined);
    await this.evaluate(({ win }) => void win.setTimeout(() => win.close())).catch(() => undefined);
    await this.closed();
  }

  async closed() {
    await until('the view to close', () => this.evaluate(({ win }) => win.closed).catch(() => true));
  }
}
