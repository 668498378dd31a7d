import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/hosts/alone/log-form.js';
import { click, clickButton, expectUsable, find, mount, seeText, shown, until, useFarm } from '../support.js';
import { fill } from './filling.js';

describe('a page with only a form', () => {
  const world = useFarm({ each: true, empty: true });
  const form = html`<farm-log-form type="observation"></farm-log-form>`;
  const statuses = (root: Element) => shown(root, 'farm-sync-status');

  /** As it is after a reload: the refusal came before any form of this page. */
  async function refuseLog() {
    const { farm, server } = world;
    await server.addField('log--medical', 'vet', { kind: 'string', title: 'Veterinarian', max: 5 });
    await farm.save(farm.log.create({ type: 'medical', name: 'Drenched', vet: 'Doctor Long' }));
    await farm.sync();
  }

  it('shows a log that was refused earlier, and lets it be put right without touching the form', async () => {
    await refuseLog();
    const element = await mount(world.farm, form);
    let saves = 0;
    element.addEventListener('farm-saved', () => saves++);
    await fill(element, 'name', 'The next one');
    await seeText(element, 'Drenched');
    await expectUsable(element);
    await clickButton(element, 'Edit');
    const editor = await find(await find(element, 'dialog'), 'farm-log-form');
    await fill(editor, 'vet', 'Long');
    await click(await find(editor, '[part=save]'));
    await until(() => world.farm.status.waiting);
    await world.farm.sync();
    await seeText(element, 'Everything is sent');
    expect((await world.server.records('log')).map(({ vet }) => vet)).to.deep.equal(['Long']);
    expect([element.value.name, saves]).to.deep.equal(['The next one', 0]);
  });

  it('shows a photo that was refused earlier, and sends it again', async () => {
    const { farm, server } = world;
    const photo = new File([await new OffscreenCanvas(4, 4).getContext('2d')!.canvas.convertToBlob()], 'hail.png');
    await server.fault({ do: 'status', status: 413, path: '/image', times: Infinity });
    await farm.save(farm.log.create({ type: 'observation', name: 'Hail' }), { files: { image: [photo] } });
    await farm.sync();
    const element = await mount(farm, form);
    await seeText(element, 'hail.png');
    await server.clearFaults();
    await clickButton(element, 'Try again');
    await until(async () => expect((await server.records('log'))[0]!.image).to.have.length(1));
  });

  it('shows no sync status while records only wait, and one at most for the page', async () => {
    await world.farm.save(world.farm.log.create({ type: 'activity' }));
    const page = await mount(world.farm, html`<div>${form}${form}</div>`);
    await until(() => shown(page, '[part=save]').length === 2);
    expect(statuses(page)).to.have.length(0);
    await refuseLog();
    await until(() => statuses(page).length === 1);
    const own = page.appendChild(document.createElement('farm-sync-status'));
    await until(() => statuses(page).length === 1 && statuses(page)[0] === own);
    own.remove();
    await until(() => statuses(page.firstElementChild).length === 1 && statuses(page).length === 1);
  });
});
