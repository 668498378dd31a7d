import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/views/log-list/log-list.js';
import {
  click,
  clickButton,
  cutOff,
  deepAll,
  expectOnlyText,
  expectUsable,
  find,
  focused,
  HOSTILE,
  mount,
  newFarm,
  press,
  seeText,
  shown,
  textOf,
  type,
  until,
  useFarm,
} from '../support.js';

describe('<farm-log-list>', () => {
  const world = useFarm();
  const show = () => mount(world.farm, html`<farm-log-list></farm-log-list>`);
  const names = (list: Element) => shown(list, '[part=row] .name').map(textOf);
  const lists = (list: Element, ...expected: string[]) => until(() => expect(names(list)).to.deep.equal(expected));
  const record = async (entity: string, name: string) =>
    (await world.server.records(entity)).find((it) => it.name === name)!;

  it('lists logs newest first, with their type and assets', async () => {
    const list = await show();
    await find(list, '[part=row]', 'Tomorrow · Activity · Compost windrow');
    expect(names(list).slice(0, 3)).to.deep.equal([
      'Move the flock to the river paddock',
      'Service the irrigation pump',
      'Turn the compost',
    ]);
    await expectUsable(list);
  });

  it('shows late and upcoming tasks, the most urgent first', async () => {
    const list = await show();
    await clickButton(list, 'Late 2');
    await lists(list, 'Mend the river paddock fence', 'Weed the carrots');
    await expectUsable(list);
    await clickButton(list, 'Upcoming 3');
    await lists(list, 'Turn the compost', 'Service the irrigation pump', 'Move the flock to the river paddock');
  });

  it('searches names, notes and assets, whatever the case and accents', async () => {
    const list = await show();
    await click(await find(list, '[type=search]'));
    await type('LÄDYBIRDS');
    await lists(list, 'Aphids on the kale');
    list.search = 'tomatoes leaves';
    await lists(list, 'Blight on the lower leaves');
    list.search = 'zebra';
    await seeText(list, 'No logs match');
    await expectUsable(list);
    await clickButton(list, 'Clear filters');
    await until(() => names(list).length > 10);
  });

  it('filters by type, asset and day through its controls', async () => {
    const list = await show();
    const change = (control: HTMLInputElement, value: string) => {
      control.value = value;
      control.dispatchEvent(new Event('change', { bubbles: true }));
    };
    await clickButton(list, 'Filters');
    change(await find(list, 'select'), 'log--harvest');
    await until(() => names(list).every((name) => /^(Harvest|Collect)/.test(name)));
    await click(await find(list, '[role=combobox]'));
    await type('hens');
    await press('Enter');
    await lists(list, 'Collect eggs', 'Collect eggs', 'Collect eggs');
    const day = new Date((await record('log', 'Collect eggs')).timestamp).toLocaleDateString('sv');
    for (const input of shown<HTMLInputElement>(list, '[type=date]')) change(input, day);
    await lists(list, 'Collect eggs');
    await expectUsable(list);
  });

  it('keeps to the type, asset and filter that the page gives', async () => {
    const { id } = await record('asset', 'River paddock');
    const list = await mount(
      world.farm,
      html`<farm-log-list hide-filters type="maintenance" asset=${id}></farm-log-list>`,
    );
    await lists(list, 'Mend the river paddock fence');
    expect(shown(list, 'input').length).to.equal(0);
    Object.assign(list, { type: '', asset: '', filter: { flag: 'review' } });
    await lists(list, 'Blight on the lower leaves');
    list.filter = { name: { $like: 'x' } };
    await find(list, '[role=alert]', '$like');
  });

  it('marks a task done without a connection, can take that back, and shows the row’s sync state', async () => {
    await cutOff(world.server);
    const list = await mount(world.farm, html`<farm-log-list status="late"></farm-log-list>`);
    const tick = await find(list, '[role=checkbox]', 'Weed the carrots');
    tick.focus();
    for (const checked of ['true', 'false', 'true']) {
      await press(' ');
      await until(() => tick.getAttribute('aria-checked') === checked);
    }
    await find(list, '[part=badge]', 'Waiting');
    await expectUsable(list);
    await world.server.clearFaults();
    await world.farm.sync();
    await until(() => !shown(list, '[part=badge]').length);
    expect((await record('log', 'Weed the carrots')).status).to.equal('done');
  });

  it('edits a log in a dialog, and gives the focus back to its row', async () => {
    const list = await mount(world.farm, html`<farm-log-list search="aphids"></farm-log-list>`);
    await lists(list, 'Aphids on the kale');
    await clickButton(list, 'Aphids');
    await clickButton(await find(list, 'dialog'), 'Edit');
    const name = await until(() =>
      deepAll<HTMLInputElement>(list, 'input').find(({ value }) => value === 'Aphids on the kale'),
    );
    await expectUsable(list);
    await click(name);
    await press('End');
    await type(' again');
    await clickButton(await find(list, 'dialog'), 'Save');
    await lists(list, 'Aphids on the kale again');
    await until(() => !deepAll(list, 'dialog').length && focused()?.matches('.open'));
  });

  it('follows what arrives, and shows markup as text', async () => {
    const list = await mount(world.farm, html`<farm-log-list search="evil"></farm-log-list>`);
    await seeText(list, 'No logs match');
    const asset = await world.server.create('asset--equipment', { name: HOSTILE });
    await world.server.create('log--activity', { name: `Evil ${HOSTILE}`, status: 'pending', asset });
    await world.farm.sync();
    await find(list, '[part=row]', `Activity · ${HOSTILE}`);
    expectOnlyText(list);
  });

  it('brings older logs from the farm on request', async () => {
    const list = await mount(world.farm, html`<farm-log-list type="lab_test"></farm-log-list>`);
    await seeText(list, 'No recent logs');
    await clickButton(list, 'Look for older logs');
    await lists(list, 'Soil test, north field');
    await until(() => !shown(list, '.spinner').length);
    await clickButton(list, 'Look for older logs');
    await seeText(list, 'The farm has no older logs.');
  });

  it('says that a device has never synced, and shows nothing of a user who has signed out', async () => {
    const farm = newFarm(world.server.url);
    await farm.auth.signIn({ username: 'worker', password: 'worker' });
    const list = await mount(farm, html`<farm-log-list></farm-log-list>`);
    await seeText(list, 'No logs on this device yet');
    await expectUsable(list);
    await farm.sync();
    await find(list, '[part=row]');
    await farm.auth.signOut();
    await find(list, '#username');
    expect(names(list)).to.deep.equal([]);
    farm.close();
  });
});
