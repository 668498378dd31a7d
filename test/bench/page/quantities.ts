import '../../../components/forms/log-form/log-form.js';
import { createFarm, type Entity, type Farm } from '../../../core/index.js';
import { expectCount, timed } from './work.js';

const UNITS = ['kg', 'mm', 'ppm', '°C', '%'];

let farm: Farm;
let form: HTMLElementTagNameMap['farm-log-form'];
let count: number;

const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
const unitInput = () => form.shadowRoot!.querySelector<HTMLInputElement>('[data-path="quantity.0.units"] input');

/** A new device with an empty form, which keeps a draft as the extension's does. */
export async function open({ host, username, password }: any, quantities: number) {
  farm = createFarm({ host, storagePrefix: crypto.randomUUID(), autoSync: false });
  await farm.auth.signIn({ username, password });
  await farm.sync();
  count = quantities;
  form = Object.assign(document.createElement('farm-log-form'), { farm, type: 'observation', draftKey: 'bench' });
  document.body.replaceChildren(form);
  await form.whenReady();
  await frame();
}

export const show = () =>
  timed(async () => {
    const row = (_: unknown, at: number) => ({ label: `Plot ${at}`, value: at / 10, units: UNITS[at % UNITS.length] });
    form.value = { name: 'Trial', quantity: Array.from({ length: count }, row) };
    while (!unitInput()) await frame();
    await form.saveDraft();
    await frame();
  });

export const type = () =>
  timed(async () => {
    Object.assign(unitInput()!, { value: 'g' }).dispatchEvent(new Event('input', { bubbles: true }));
    await form.saveDraft();
    await frame();
  });

export async function save() {
  let log!: Entity;
  const ms = await timed(async () => {
    log = await form.submit();
    await frame();
  });
  expectCount('saved quantities', (log.relationships.quantity as unknown[]).length, count);
  return ms;
}
