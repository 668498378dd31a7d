import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/views/sync-status/sync-status.js';
import {
  chooseFiles,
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
  press,
  seeText,
  shown,
  signedInFarm,
  until,
  useFarm,
} from '../support.js';

describe('<farm-sync-status>', () => {
  const world = useFarm({ empty: true, each: true });
  const show = (farm = world.farm) => mount(farm, html`<farm-sync-status open></farm-sync-status>`);
  const save = (name: string, props = {}) =>
    world.farm.log.save(world.farm.log.create({ type: 'activity', name, ...props }));
  const onFarm = async () => (await world.server.records('log')).map(({ name }) => name);

  async function editOnBothSides(here: object, there: Record<string, unknown>) {
    const { farm, server } = world;
    const { id } = await server.create('log--activity', { name: 'Hoe', notes: 'Start' });
    await farm.sync();
    await farm.log.save(farm.log.update((await farm.log.get(id))!, { ...here }));
    await server.update(id, there);
    await farm.sync();
  }

  it('sums up what is waiting in one line, without an alert, until it is sent', async () => {
    const element = await mount(world.farm, html`<farm-sync-status></farm-sync-status>`);
    await seeText(element, 'Everything is sent');
    await cutOff(world.server);
    for (const name of ['A', 'B', 'C']) await save(name);
    await world.farm.sync();
    await find(element, '[part=summary]', '3 waiting');
    expect(deepAll(element, '[role=alert], [part=entry]').length).to.equal(0);
    await expectUsable(element);
    (await find(element, '[part=summary]')).focus();
    await press('Enter');
    await until(() => shown(element, '[part=entry]').length === 3);
    await expectUsable(element);
    await world.server.clearFaults();
    await clickButton(element, 'Sync now');
    await seeText(element, 'Everything is sent');
    expect(await onFarm()).to.have.members(['A', 'B', 'C']);
  });

  it('shows progress while it sends', async () => {
    await save('A');
    await world.server.fault({ do: 'hold', method: 'POST' });
    const element = await show();
    await clickButton(element, 'Sync now');
    await seeText(element, 'Sending…');
    await find(element, 'progress');
    await expectUsable(element);
    await until(async () => (await world.server.held()).length);
    await world.server.release();
    await seeText(element, 'Everything is sent');
  });

  it('says why a record failed, as text, and sends it on a retry once that is mended', async () => {
    const asset = { type: 'asset--equipment', id: crypto.randomUUID() };
    await save(HOSTILE, { asset: [asset] });
    await world.farm.sync();
    const element = await show();
    await seeText(element, '1 to fix');
    await find(element, '[part=entry] .error', 'Assets:');
    await seeText(element, HOSTILE);
    expectOnlyText(element);
    await expectUsable(element);
    await world.server.create(asset.type, { id: asset.id, name: 'Hoe' });
    await clickButton(element, 'Try again');
    await until(async () => expect(await onFarm()).to.deep.equal([HOSTILE]));
  });

  it('discards a record only after a second yes', async () => {
    await save('A');
    const element = await show();
    await clickButton(element, 'Discard');
    await until(() => focused()?.id === 'cancel');
    await expectUsable(element);
    await press('Enter');
    await until(() => focused()?.matches('.discard'));
    expect(await world.farm.outbox.list()).to.have.length(1);
    await press('Enter');
    await clickButton(element, 'Yes, discard');
    await seeText(element, 'Everything is sent');
    await world.farm.sync();
    expect(await onFarm()).to.deep.equal([]);
  });

  it('opens a record’s form in a dialog, unless the page takes over', async () => {
    const { id } = await save('Hoe');
    const element = await show();
    const asked: string[] = [];
    element.addEventListener(
      'farm-edit',
      (event: CustomEvent) => (event.preventDefault(), asked.push(event.detail.entity.id)),
      { once: true },
    );
    await clickButton(element, 'Edit');
    await until(() => expect(asked).to.deep.equal([id]));
    expect(deepAll(element, 'dialog').length).to.equal(0);
    await clickButton(element, 'Edit');
    await until(() => deepAll<HTMLInputElement>(element, 'input').some(({ value }) => value === 'Hoe'));
    await press('Escape');
    await until(() => !deepAll(element, 'dialog').length);
  });

  it('shows both sides of each conflict, and sends what the user keeps', async () => {
    await editOnBothSides({ name: 'Mine', notes: 'pH <6' }, { name: 'Theirs', notes: 'Dry' });
    const element = await show();
    const name = await find(element, '.conflict', 'Name');
    await seeText(name, 'On this device Mine Keep mine On the farm Theirs');
    await seeText(await find(element, '.conflict', 'Notes'), 'pH <6');
    await expectUsable(element);
    await click(await find(name, 'button', 'Keep mine'));
    await until(() => shown(element, '.conflict').length === 1);
    await clickButton(element, 'Keep both');
    await until(() => !shown(element, '.conflict').length);
    await world.farm.sync();
    const [log] = await world.server.records('log');
    expect([log.name, log.notes.value]).to.deep.equal(['Mine', 'Dry\n\npH &lt;6']);
  });

  it('leaves the farm’s value when the user keeps theirs', async () => {
    await editOnBothSides({ name: 'Mine' }, { name: 'Theirs' });
    const element = await show();
    await clickButton(element, 'Keep theirs');
    await until(() => !shown(element, '.conflict').length);
    await world.farm.sync();
    await seeText(element, 'Everything is sent');
    expect(await onFarm()).to.deep.equal(['Theirs']);
  });

  it('moves nothing under a double tap, and undoes a choice that has been sent', async () => {
    await editOnBothSides({ name: 'Mine' }, { name: 'Theirs' });
    await editOnBothSides({ name: 'My other' }, { name: 'Their other' });
    const element = await show();
    await seeText(element, 'Their other');
    await seeText(element, 'Theirs');
    const places = () => deepAll(element, '.sides .button').map((it) => JSON.stringify(it.getBoundingClientRect()));
    const [before, first] = [places(), await find(element, '[part=entry]', 'Mine')];
    const keep = await find(first, 'button', 'Keep mine');
    await click(keep);
    await click(keep);
    await world.farm.sync();
    await seeText(element, 'Nothing left to send');
    expect([places(), await onFarm(), world.farm.status.conflicts]).to.deep.equal([before, ['Mine', 'Their other'], 1]);
    await expectUsable(element);
    await clickButton(first, 'Undo');
    await find(first, 'button', 'Keep mine');
    await seeText(first, 'Theirs, replaced');
    expect(places()).to.deep.equal(before);
    (await find(first, 'button', 'Keep theirs')).focus();
    await press('Enter');
    await until(async () => (await world.farm.sync(), (await onFarm())[0] === 'Theirs'));
    await world.server.update((await world.server.records('log'))[0].id, { name: 'Later' });
    await world.farm.sync();
    await clickButton(first, 'Undo');
    await seeText(first, 'changed since you chose');
  });

  it('does not let the second tap of a double tap press the next record’s button', async () => {
    for (const name of ['A', 'B']) await save(name, { asset: [{ type: 'asset--equipment', id: crypto.randomUUID() }] });
    await world.farm.sync();
    await cutOff(world.server);
    const element = await show();
    const tap = (button: Element, timeStamp: number) =>
      button.dispatchEvent(
        Object.defineProperty(new MouseEvent('click', { detail: 1, bubbles: true }), 'timeStamp', { value: timeStamp }),
      );
    await until(() => shown(element, '.discard').length === 2);
    const [first, second] = shown(element, '.discard');
    tap(first!, 1000);
    tap(second!, 1200);
    await find(await find(element, '[part=entry]', 'A'), 'button', 'Yes, discard');
    tap(second!, 2000);
    await find(await find(element, '[part=entry]', 'B'), 'button', 'Yes, discard');
  });

  it('names an amount by its label and unit, and offers both of two fillings of a missing one', async () => {
    const { farm, server } = world;
    const [kg, lb] = await Promise.all(['kg', 'lb'].map((name) => server.create('taxonomy_term--unit', { name })));
    const kale = await server.create('quantity--standard', { label: 'Kale', value: 10, units: kg.id });
    await server.create('log--harvest', { name: 'Picking', quantity: [kale.id] });
    const weighing = await server.create('log--observation', { name: 'Weighing' });
    await farm.sync();
    const own = farm.quantity.create({ value: 5, units: kg });
    await farm.save([
      farm.quantity.update((await farm.quantity.get(kale.id))!, { value: 12 }),
      own,
      farm.log.update((await farm.log.get(weighing.id))!, { quantity: [own] }),
    ]);
    await server.update(kale.id, { units: lb.id });
    const other = await server.create('quantity--standard', { value: 6, units: kg.id });
    await server.update(weighing.id, { quantity: [other.id] });
    await farm.sync();
    const element = await show();
    await seeText(
      await find(element, '[part=entry]', 'Picking'),
      'Kale On this device 12 kg Keep mine On the farm 10 lb',
    );
    await seeText(await find(element, '[part=entry]', 'Weighing'), 'On this device 5 kg Keep mine On the farm 6 kg');
    await clickButton(element, 'Keep both');
    await until(async () => (await farm.sync(), (await server.records('log'))[1].quantity.length === 2));
  });

  it('asks before a deletion takes somebody’s work along, in words that say what each button does', async () => {
    const logs = [await save('Stays'), await save('Goes')];
    await world.farm.sync();
    for (const { id } of logs) {
      await world.farm.log.remove(id);
      await world.server.update(id, { notes: 'From the office' });
    }
    await world.farm.sync();
    const element = await show();
    await seeText(element, 'Deleting it would delete their work too');
    await clickButton(await find(element, '[part=entry]', 'Goes'), 'Delete anyway');
    await until(() => shown(element, '[part=entry]').length === 1);
    await clickButton(element, 'Keep it');
    await seeText(element, 'Everything is sent');
    expect(await onFarm()).to.deep.equal(['Stays']);
  });

  it('puts back a record that was edited here and deleted on the farm', async () => {
    const log = await save('Hoe');
    await world.farm.sync();
    await world.farm.log.save(world.farm.log.update((await world.farm.log.get(log.id))!, { name: 'Hoe again' }));
    await world.server.remove(log.id);
    await world.farm.sync();
    await clickButton(await show(), 'Put it back');
    await until(async () => expect(await onFarm()).to.deep.equal(['Hoe again']));
  });

  async function loseThree() {
    const { farm, server } = world;
    await server.backUp();
    const logs = [await save('A'), await save('B'), await save('C')];
    await farm.sync();
    await server.restore();
    return logs;
  }

  it('says that a restored farm has lost records, even while it is closed, and sends them again', async () => {
    await loseThree();
    await world.farm.sync();
    const element = await mount(world.farm, html`<farm-sync-status></farm-sync-status>`);
    await seeText(element, 'This device has kept what the farm lost. Records: 3');
    await expectUsable(element);
    await clickButton(element, 'Send all again');
    await seeText(element, 'Everything is sent');
    expect(await onFarm()).to.deep.equal(['A', 'B', 'C']);
  });

  it('lets lost records go once that is confirmed, but not one with changes that were never sent', async () => {
    const { farm } = world;
    const [, { id }] = await loseThree();
    await farm.save(farm.log.update((await farm.log.get(id))!, { name: 'B again' }));
    await farm.sync();
    const element = await show();
    await seeText(element, 'It also has changes that were never sent.');
    await expectUsable(element);
    await clickButton(element, 'Let it all go');
    await clickButton(element, 'Yes, let it go');
    await until(() => shown(element, '[part=entry]').length === 1);
    await clickButton(element, 'Send again');
    await seeText(element, 'Everything is sent');
    expect([await onFarm(), (await farm.log.load()).length]).to.deep.equal([['B again'], 1]);
  });

  it('carries unsent work to another device in a file, and refuses any other file', async () => {
    await save('Carried');
    const { click: download } = HTMLAnchorElement.prototype;
    let href = '';
    HTMLAnchorElement.prototype.click = function () {
      href = this.href;
    };
    const here = await show();
    await find(here, '[part=entry]');
    await clickButton(here, 'Export');
    await until(() => href).finally(() => (HTMLAnchorElement.prototype.click = download));
    const other = await signedInFarm(world.server.url);
    const element = await show(other);
    const chooser = await until(() => deepAll<HTMLInputElement>(element, '[type=file]')[0]);
    chooseFiles(chooser, new File(['shopping list'], 'list.txt'));
    await find(element, '[role=alert]');
    chooseFiles(chooser, new File([await (await fetch(href)).blob()], 'unsent'));
    await seeText(element, 'Records imported: 1');
    await Promise.all([other.sync(), world.farm.sync()]);
    other.close();
    expect(await onFarm()).to.deep.equal(['Carried']);
  });
});
