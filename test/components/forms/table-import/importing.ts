import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../../components/forms/table-import/table-import.js';
import type { Farm } from '../../../../core/index.js';
import { click, deepAll, find, mount, press, seeText, shown, textOf, type, until, useFarm } from '../../support.js';

/** A table written on one line, where ` / ` ends a row. */
export const csv = (rows: string, name = 'station.csv') => new File([rows.replaceAll(' / ', '\n')], name);

export const RAIN = 'Date,Rain (mm),High (°C) / 2024-05-17,12.5,21 / 2024-05-18,0,23.5 / 2024-05-19,3,19';

/** In the middle, where the bar with “Save” does not cover it. */
function clickOn(element: Element) {
  element.scrollIntoView({ block: 'center', inline: 'center' });
  return click(element);
}

/** The element with a source, and the means to work it as a person would. */
export async function review(farm: Farm, source: unknown, props: object = {}) {
  const element = await mount(farm, html`<farm-table-import></farm-table-import>`);
  Object.assign(element, { source, ...props });
  await find(element, '[part=summary]');
  await until(() => !textOf(element).includes('Asking the farm'));
  const field = async (label: string) =>
    until(() =>
      shown(element, 'label.field')
        .findLast((it) => textOf(it.firstElementChild!).startsWith(label))!
        .querySelector<any>('.input'),
    );
  return {
    element,
    see: (text: string) => seeText(element, text),
    summary: (text: string) => until(() => expect(textOf(deepAll(element, '[part=summary]')[0])).to.contain(text)),
    press: async (name: string, within = '') => clickOn(await find(element, `${within} button`, name)),
    tick: async (name: string) => {
      const box = await until(() =>
        deepAll(element, '[type=checkbox]').find((it) => (it.ariaLabel ?? textOf(it.parentElement!)).startsWith(name)),
      );
      await clickOn(box.closest('label')!);
    },
    async choose(label: string, option: string) {
      const select = await field(label);
      select.value = [...select.options].find(({ text }) => text.startsWith(option)).value;
      select.dispatchEvent(new Event('change', { bubbles: true }));
    },
    async write(label: string, text: string) {
      const input = await field(label);
      input.focus();
      input.select();
      await type(text);
      await press('Tab');
    },
    async save() {
      await click(await find(element, '[part=save]'));
      await find(element, '[part=saved]');
    },
  };
}

/** A new, empty farm for each test. */
export function useImports() {
  const world = useFarm({ each: true, empty: true });

  async function send(farm = world.farm) {
    await farm.sync();
    expect(await farm.outbox.list()).to.deep.equal([]);
  }

  /** The farm's logs, oldest first, each with its quantities and assets in words. */
  async function logs(): Promise<any[]> {
    const [all, quantities, terms, assets]: any[][] = await Promise.all(
      ['log', 'quantity', 'taxonomy_term', 'asset'].map((entity) => world.server.records(entity)),
    );
    const one = (list: any[], ref: any) => list.find(({ id }) => id === ref?.id);
    const worded = ({ label, value, units }: any) =>
      [label, value && value.numerator / value.denominator, one(terms, units)?.name]
        .filter((it) => it != null)
        .join(' ');
    return all
      .map((log) => ({
        ...log,
        values: (log.quantity ?? []).map((ref: any) => worded(one(quantities, ref))).join(', '),
        assets: (log.asset ?? []).map((ref: any) => one(assets, ref).name).join(', '),
      }))
      .sort((a, b) => String(a.timestamp).localeCompare(b.timestamp) || a.values.localeCompare(b.values));
  }

  return {
    world,
    send,
    logs,
    values: async () => (await logs()).map(({ values }) => values),
    async create(type: string, fields: object): Promise<any> {
      const record = await world.server.create(type, fields as any);
      await world.farm.sync();
      return record;
    },
    async imported(farm: Farm, source: unknown, props?: object) {
      const screen = await review(farm, source, props);
      await screen.save();
      await send(farm);
      return screen;
    },
  };
}
