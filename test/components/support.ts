import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { html, render, type TemplateResult } from 'lit';
import '../../components/base/connection/connection.js';
import { createFarm, type Farm, type FarmOptions } from '../../core/index.js';
import { startFarmos, type RemoteFarmos } from '../farmos/browser.js';
import type { FarmosOptions } from '../farmos/options.js';
import { until } from '../support/until.js';

export { until };

/** Text that would make an element, and run, if anything took it for HTML. */
export const HOSTILE = `<img src=x onerror="window.ran=1"><b>"&amp;'</b>`;

/** A farm with storage of its own, as on a device that has never seen this server. It syncs only when told to. */
export const newFarm = (host: string, options: Partial<FarmOptions> = {}): Farm =>
  createFarm({ host, autoSync: false, storagePrefix: `test-${crypto.randomUUID()}`, ...options });

/** A new device on which the user has signed in and synced once. */
export async function signedInFarm(host: string, options: Partial<FarmOptions> = {}, username = 'manager') {
  const farm = newFarm(host, options);
  await farm.auth.signIn({ username, password: username });
  await farm.sync();
  expect(farm.status.error).to.equal(undefined);
  return farm;
}

export interface World {
  server: RemoteFarmos;
  farm: Farm;
}

/** Gives the enclosing `describe` a stand-in and a signed-in farm: once for all its tests, or anew for `each`. */
export function useFarm({ each = false, ...options }: FarmosOptions & { each?: boolean } = {}): World {
  const world = {} as World;
  (each ? beforeEach : before)(async () => {
    world.server = await startFarmos(options);
    world.farm = await signedInFarm(world.server.url);
  });
  afterEach(() => world.server.clearFaults());
  (each ? afterEach : after)(async () => {
    fixtureCleanup();
    world.farm?.close();
    await world.server?.close();
  });
  return world;
}

/** Renders the content inside a `<farm-connection>`, and gives its first element. */
export async function mount<T extends Element = any>(farm: Farm, content: TemplateResult): Promise<T> {
  const connection = await fixture(html`<farm-connection .farm=${farm}></farm-connection>`);
  render(content, connection as HTMLElement);
  return connection.firstElementChild as T;
}

/** Every match below the element, through shadow roots, in document order. */
export function deepAll<T extends Element = HTMLElement>(root: Element, selector: string): T[] {
  return [...(root.shadowRoot?.children ?? []), ...root.children].flatMap((child) => [
    ...(child.matches(selector) ? [child as T] : []),
    ...deepAll<T>(child, selector),
  ]);
}

export const shown = <T extends Element = HTMLElement>(root: Element, selector: string): T[] =>
  deepAll<T>(root, selector).filter((element) => element.checkVisibility());

/** The rendered text, through shadow roots, with single spaces. */
export function textOf(node: Node): string {
  const read = (part: Node): string => {
    if (part instanceof Text) return part.data;
    if (!(part instanceof Element) || getComputedStyle(part).display === 'none') return '';
    const children =
      part instanceof HTMLSlotElement ? part.assignedNodes({ flatten: true }) : (part.shadowRoot ?? part).childNodes;
    return ` ${[...children].map(read).join('')} `;
  };
  return read(node).replace(/\s+/g, ' ').trim();
}

/** Waits for a visible match. `name` is a part of its `aria-label` or its text. */
export const find = <T extends Element = HTMLElement>(root: Element, selector: string, name = ''): Promise<T> =>
  until(() => {
    const found = shown<T>(root, selector).find((it) => (it.getAttribute('aria-label') ?? textOf(it)).includes(name));
    if (!found) throw new Error(`No ${selector} named "${name}" in: ${textOf(root).slice(0, 600)}`);
    return found;
  });

export const seeText = (root: Element, text: string) => until(() => expect(textOf(root)).to.contain(text));

export function focused(): Element | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** A real click, in the element's middle or at an offset from it. */
export async function click(element: Element, [right, down] = [0, 0]): Promise<void> {
  let last = '';
  // Something that is still rendering may move it from under the pointer.
  await until(() => {
    element.scrollIntoView({ block: 'nearest' });
    const before = last;
    last = JSON.stringify(element.getBoundingClientRect());
    return last === before;
  });
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [Math.round(x + width / 2 + right), Math.round(y + height / 2 + down)] });
}

export const clickButton = async (root: Element, name: string) => click(await find(root, 'button', name));

export const type = (text: string) => sendKeys({ type: text });

export async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await sendKeys({ press: key });
}

/** Acts as the browser's file chooser does. */
export function chooseFiles(input: HTMLInputElement, ...files: File[]): void {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  input.files = transfer.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Cuts the server off, as a dead connection does, until `clearFaults`. */
export async function cutOff(server: RemoteFarmos): Promise<void> {
  await server.fault({ do: 'drop-request', times: Infinity });
}

/** No axe violation, no target under 44 px, and nothing that sticks out of the page. */
export async function expectUsable(root: Element): Promise<void> {
  await expect(root).to.be.accessible();
  const small = shown(root, 'button, a.button, input, select, textarea, summary, [role=option]').filter((control) => {
    const { width, height } = (control.closest('label') ?? control).getBoundingClientRect();
    return Math.min(width, height) < 43.9;
  });
  expect(small.map((control) => control.outerHTML.slice(0, 120))).to.deep.equal([]);
  expect(document.documentElement.scrollWidth).to.be.at.most(innerWidth);
}

export function expectOnlyText(root: Element): void {
  expect(deepAll(root, 'img[src=x], b').length).to.equal(0);
  expect((window as any).ran).to.equal(undefined);
}
