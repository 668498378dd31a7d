import { html, type TemplateResult } from 'lit';
import { click, find, mount, shown, textOf, useFarm } from '../support.js';

/** A farm for each test of a suite, and the means to open a picker on it. */
export function usePickers() {
  const world = useFarm();
  const asset = async (name: string) => (await world.server.records('asset')).find((record) => record.name === name)!;
  const pageOf = async (name: string) => `${world.server.url}/asset/${(await asset(name)).drupal_internal__id}`;
  const options = (picker: Element) => shown(picker, '[role=option]').map(textOf);

  async function open(template: TemplateResult = html`<farm-asset-picker label="Asset"></farm-asset-picker>`) {
    const picker = await mount(world.farm, template);
    const input = await find<HTMLInputElement>(picker, '[role=combobox]');
    await click(input);
    const paste = (text: string) => {
      input.value = text;
      input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
    };
    return { picker, input, paste };
  }

  afterEach(() => {
    delete (navigator.geolocation as any).getCurrentPosition;
    delete (navigator.permissions as any).query;
    delete (navigator.mediaDevices as any).getUserMedia;
  });

  return { world, asset, pageOf, options, open };
}
