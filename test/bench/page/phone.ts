import '../../../components/controls/asset-picker/asset-picker.js';
import '../../../components/forms/log-form/log-form.js';
import { createFarm } from '../../../core/index.js';
import { deepFind, timed, until } from './work.js';

let farm: any;

/** The device that `answers.open` has filled. */
export async function open({ host }: any) {
  farm = createFarm({ host, logDays: 2000, autoSync: false });
  await farm.ready;
}

const laidOut = (root: Element, selector: string, text = '') =>
  until(() =>
    deepFind(root, selector).find((it) => it.getBoundingClientRect().height && it.textContent!.includes(text)),
  );

export async function form() {
  const element: any = Object.assign(document.createElement('farm-log-form'), { farm, type: 'harvest' });
  const shown = await timed(() => laidOut(document.body.appendChild(element), 'farm-asset-picker'));
  element.value = { name: 'Kale' };
  const saved = await timed(() => element.submit());
  element.remove();
  return { shown, saved };
}

/** From the last key of an animal's tag until the list shows that animal. */
export async function picker(number: number) {
  const element = document.body.appendChild(Object.assign(document.createElement('farm-asset-picker'), { farm }));
  const input = (await laidOut(element, 'input')) as HTMLInputElement;
  const tag = `TAG-${String(number).padStart(5, '0')}`;
  input.focus();
  input.click();
  await laidOut(element, '[role=option]');
  const found = await timed(() => {
    input.value = tag;
    input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
    return laidOut(element, '[role=option]', tag);
  });
  element.remove();
  return { found };
}
