import { expect, fixture } from '@open-wc/testing';
import { Dexie } from 'dexie';
import { html } from 'lit';
import '../../../components/index.js';
import { createFarm } from '../../../core/index.js';
import {
  chooseFiles,
  click,
  clickButton,
  cutOff,
  deepAll,
  expectOnlyText,
  expectUsable,
  find,
  HOSTILE,
  mount,
  press,
  seeText,
  textOf,
  type,
  until,
  useFarm,
} from '../support.js';

const trueNow = Date.now;
const opened: any[] = [];

async function localFarm(local = crypto.randomUUID()) {
  const farm = createFarm({ local });
  opened.push(farm);
  await farm.ready;
  return farm;
}

const addLog = (farm: any, name: string, type = 'activity') => farm.log.save(farm.log.create({ type, name }));
const namesOn = async (farm: any) => (await farm.log.load()).map(({ attributes }: any) => attributes.name);

afterEach(() => {
  Date.now = trueNow;
  for (const farm of opened.splice(0)) farm.close();
});

describe('A farm with no server', () => {
  it('lets a form save alone, and says that the device holds the only copy', async () => {
    const name = crypto.randomUUID();
    const form: any = await fixture(html`<farm-log-form local=${name} type="observation"></farm-log-form>`);
    await click(await find(await find(form, '[data-path=name]'), 'input'));
    await type('Frost');
    await click(await find(form, '[part=save]'));
    await seeText(form, 'Saved on this device, which holds the only copy.');
    await find(form, 'button', 'Back up');
    expect(await namesOn(await localFarm(name))).to.deep.equal(['Frost']);
  });

  it('never asks for a connection in its lists, also while it is empty', async () => {
    const farm = await localFarm();
    const lists = await mount(
      farm,
      html`<div><farm-log-list></farm-log-list><farm-asset-list></farm-asset-list></div>`,
    );
    await until(() => expect(deepAll(lists, '[part=empty]').length).to.equal(2));
    expect(textOf(lists)).not.to.match(/connect/i);
    await addLog(farm, 'Hoe');
    await seeText(lists, 'Hoe');
    expect(textOf(lists)).not.to.match(/connect|older|waiting/i);
  });

  it('imports a table once, with nobody to ask', async () => {
    const farm = await localFarm();
    const table = 'Date,Rain (mm)\n2024-05-01,3\n2024-05-02,4.5\n';
    const element = await mount(farm, html`<farm-table-import .source=${table}></farm-table-import>`);
    (await find(element, '[part=save]', 'Save (2)')).focus();
    await press('Enter');
    await seeText(element, 'which holds the only copy');
    const { rows } = await farm.log.totals({ by: 'month' });
    expect(rows.map(({ sum, unit }) => [sum, unit])).to.deep.equal([[7.5, 'mm']]);
    const again = await mount(farm, html`<farm-table-import .source=${table}></farm-table-import>`);
    await seeText(again, 'skipped: 2');
    expect(textOf(again)).not.to.contain('could not be asked');
  });

  it('points to the backup when the browser has cleared its records', async () => {
    const name = crypto.randomUUID();
    const before = await localFarm(name);
    await addLog(before, 'Hoe');
    before.close();
    await Dexie.delete((await Dexie.getDatabaseNames()).find((it) => it.includes(name))!);
    const element = await mount(await localFarm(name), html`<farm-sync-status open></farm-sync-status>`);
    await seeText(element, 'The browser has cleared the records on this device. Restore your last backup.');
  });

  it('warns that a private window forgets every record', async () => {
    const { put } = IDBObjectStore.prototype;
    // As WebKit does in a private window.
    IDBObjectStore.prototype.put = function (value, key) {
      if (value instanceof Blob) throw new DOMException('Error preparing Blob/File data', 'UnknownError');
      return put.call(this, value, key);
    };
    try {
      const element = await mount(await localFarm(), html`<farm-sync-status open></farm-sync-status>`);
      await seeText(element, 'It forgets every record when you close it.');
    } finally {
      IDBObjectStore.prototype.put = put;
    }
  });

  it('reminds of a backup, deletes only when asked twice, and restores', async () => {
    const farm = await localFarm();
    await addLog(farm, 'Hoe');
    Date.now = () => trueNow() + 8 * 86_400_000;
    const element = await mount(farm, html`<farm-sync-status open></farm-sync-status>`);
    await seeText(element, 'No backup holds what was saved since');
    Date.now = trueNow;
    await expectUsable(element);
    const backup = await farm.backup();
    await find(element, '[part=summary]', 'Last backup');
    expect(textOf(element)).not.to.contain('No backup holds');

    await clickButton(element, 'Delete all records');
    expect(await namesOn(farm)).to.deep.equal(['Hoe']);
    await clickButton(element, 'Delete everything');
    await find(element, '[part=summary]', 'No backup yet');
    expect(await namesOn(farm)).to.deep.equal([]);

    const [input] = deepAll<HTMLInputElement>(element, '[type=file]');
    chooseFiles(input, new File(['Date,Rain'], 'rain.csv'));
    await find(element, '[role=alert]', 'it is not a zip');
    chooseFiles(input, backup);
    await seeText(element, 'Records added: 1.');
    expect(await namesOn(farm)).to.deep.equal(['Hoe']);
  });
});

describe('<farm-copy>', () => {
  const world = useFarm({ empty: true, version: 3, bundles: ['log--activity', 'quantity--standard'] });

  it('shows the plan first, then what is still to be sent, and offers later work again', async () => {
    const { farm, server } = world;
    const local = await localFarm();
    await local.log.save(local.log.create({ type: 'activity', name: 'Hoe', status: 'abandoned' }));
    await addLog(local, HOSTILE, 'medical');
    const element = await mount(farm, html`<farm-copy from=${local.local}></farm-copy>`);
    await seeText(element, 'This farm has no type “Medical”.');
    expect(deepAll(element, 'dt').map(textOf)).to.deep.equal(['Logs: Activity', 'Activity: Status']);
    expect(await farm.outbox.list()).to.deep.equal([]);
    expectOnlyText(element);
    await expectUsable(element);

    await clickButton(element, 'Copy to farmOS');
    await seeText(element, 'Still to be sent: 1');
    await cutOff(server);
    await farm.sync();
    await find(element, 'button', 'Try again');
    await server.clearFaults();
    await clickButton(element, 'Try again');
    await seeText(element, 'All that the farm can take is copied.');

    await addLog(local, 'Weed');
    await clickButton(element, 'Copy to farmOS');
    await seeText(element, 'Still to be sent: 1');
    await farm.sync();
    expect((await server.records('log')).map(({ name }) => name)).to.deep.equal(['Hoe', 'Weed']);
  });

  it('plans once, and offers what the farm has lost instead of calling it copied', async () => {
    const { farm, server } = world;
    const local = await localFarm();
    const before = (await server.records('log')).length;
    await server.backUp();
    for (const name of [HOSTILE, 'Weed']) await addLog(local, name);
    await local.copyTo(farm);
    await farm.sync();
    await server.restore();
    await farm.auth.signOut({ erase: true });
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    let plans = 0;
    const opening = createFarm({ local: local.local });
    opened.push(opening);
    const counted = { ...opening, planCopy: (to: any) => (plans++, opening.planCopy(to)) };
    const element = await mount(farm, html`<farm-copy .from=${counted}></farm-copy>`);
    await seeText(element, 'Copied before, but missing on the farm: 2');
    expectOnlyText(element);
    await expectUsable(element);

    await click(await find(element, 'label', 'Weed'));
    await clickButton(element, 'Send again: 1');
    await seeText(element, 'Still to be sent: 1');
    expect(plans).to.equal(1);
    await farm.sync();
    await seeText(element, 'missing on the farm: 1');
    expect(textOf(element)).not.to.contain('is copied');
    await clickButton(element, 'Tick all');
    await clickButton(element, 'Send again: 1');
    await seeText(element, 'Still to be sent: 1');
    await farm.sync();
    await seeText(element, 'Everything is copied');
    expect((await server.records('log')).slice(before).map(({ name }) => name)).to.deep.equal(['Weed', HOSTILE]);
  });
});
