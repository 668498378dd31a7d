import { expect } from '@open-wc/testing';
import { html, type TemplateResult } from 'lit';
import '../../../components/forms/asset-form/asset-form.js';
import { setLocale } from '../../../components/base/locale.js';
import '../../../components/forms/log-form/log-form.js';
import '../../../components/forms/quick-form/quick-form.js';
import type { Farm } from '../../../core/index.js';
import {
  chooseFiles,
  click,
  deepAll,
  find,
  mount,
  press,
  shown,
  textOf,
  type,
  until,
  useFarm,
  type World,
} from '../support.js';

export async function openForm(farm: Farm, template: TemplateResult): Promise<any> {
  const form = await mount(farm, template);
  await form.whenReady();
  return form;
}

export const field = (form: Element, path: string) => find(form, `[data-path="${path}"]`);

export const input = async (form: Element, path: string) => find<HTMLInputElement>(form, `[id="${path}"]`);

/** Puts a whole text into an input at once, as pasting does. */
export async function fill(form: Element, path: string, text: string): Promise<void> {
  const target = await input(form, path);
  target.focus();
  target.value = text;
  target.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  // Firefox scrolls to the caret on the next frame, which would undo the scrolling for a click.
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Chooses in a select or among chips. */
export async function choose(form: Element, path: string, value: string): Promise<void> {
  const holder = await field(form, path);
  if (holder.querySelector('select')) return fill(form, path, value);
  await click(holder.querySelector(`input[value="${value}"]`)!);
}

export async function pick(form: Element, path: string, name: string): Promise<void> {
  const holder = await field(form, path);
  (await find(holder, '[role=combobox]')).focus();
  await type(name);
  await until(() => shown(holder, '[role=option]').some((option) => textOf(option).includes(name)));
  await press('Enter');
  await until(() => (deepAll<any>(holder, '[part=picker]')[0] ?? holder).value.length);
}

export async function attach(form: Element, path: string, ...files: File[]): Promise<void> {
  chooseFiles(deepAll<HTMLInputElement>(await field(form, path), 'input[type=file]').at(-1)!, ...files);
  // The list appears above Save, and moves it.
  await (form as any).updateComplete;
  await until(() => !shown(form, '.loading').length);
}

export async function openMore(form: Element): Promise<void> {
  await (form as any).whenReady();
  const summary = await find(form, '.more > summary');
  if (!(summary.parentElement as HTMLDetailsElement).open) await click(summary);
  await find(form, '.more [data-path]');
}

export const paths = (form: Element) =>
  shown(form, '[data-path]')
    .map((holder) => holder.dataset.path!)
    .filter((path) => !path.includes('.'));

export const errorAt = (form: Element, path: string, text: string) =>
  until(async () => expect(textOf(await find(await field(form, path), '.error'))).to.contain(text));

export const pressSave = async (form: Element) => click(await find(form, '[part=save]'));

/** Presses Save, and gives the entity of the `farm-saved` event. */
export async function save(form: Element): Promise<any> {
  let entity: unknown;
  form.addEventListener('farm-saved', (event) => (entity = event.detail.entity), { once: true });
  await pressSave(form);
  return until(() => entity ?? expect.fail(`Not saved: ${shown(form, '.error,.notice').map(textOf)}`));
}

/** Saves and syncs, and gives the record as the server holds it, with its quantities in place of their references. */
export async function saveAndSend({ farm, server }: World, form: Element): Promise<any> {
  const { id, type } = await save(form);
  await farm.sync();
  expect(await farm.outbox.list()).to.deep.equal([]);
  const record = (await server.records(type)).find((one) => one.id === id)!;
  const [quantities, terms] = await Promise.all([server.records('quantity'), server.records('taxonomy_term')]);
  const quantity = record.quantity?.map((ref) => {
    const held = quantities.find((one) => one.id === ref.id)!;
    const amount = held.value && held.value.numerator / held.value.denominator;
    return { ...held, amount, unit: terms.find((term) => term.id === held.units?.id)?.name };
  });
  return { ...record, quantity };
}

export const named = async ({ server }: World, entity: string, name: string) =>
  (await server.records(entity)).filter((record) => record.name === name);

/** The left half is red and the right half blue. */
export async function picture(name: string, mime = 'image/jpeg', width = 40, height = 20): Promise<File> {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  for (const [at, colour] of ['#f00', '#00f'].entries()) {
    context.fillStyle = colour;
    context.fillRect((at * width) / 2, 0, width / 2, height);
  }
  return new File([await canvas.convertToBlob({ type: mime })], name, { type: mime });
}

/** Holds back every decoding of a picture until the returned function is called. */
export function slowDecoding(): () => void {
  const decode = window.createImageBitmap;
  const { promise, resolve } = Promise.withResolvers<void>();
  window.createImageBitmap = (async (...args: [Blob]) => (await promise, decode(...args))) as typeof decode;
  return () => {
    window.createImageBitmap = decode;
    resolve();
  };
}

/** A farm for a suite, with an empty outbox and the page's language for each test, and the means to open a log form. */
export function useLogForms() {
  const world = useFarm();
  const open = (bundle = 'observation', fields?: string) =>
    openForm(
      world.farm,
      html`<farm-log-form id=${crypto.randomUUID()} type=${bundle} .fields=${fields}></farm-log-form>`,
    );

  afterEach(async () => {
    await setLocale();
    for (const { id } of await world.farm.outbox.list()) await world.farm.outbox.discard(id);
  });
  return { world, open };
}
