import { expect } from '@open-wc/testing';
import { html } from 'lit';
import '../../../components/controls/asset-picker/asset-picker.js';
import '../../../components/views/log-list/log-list.js';
import type { Farm } from '../../../core/index.js';
import { environment, startFarmos, type RemoteFarmos } from '../../farmos/browser.js';
import {
  click,
  deepAll,
  find,
  focused,
  mount,
  press,
  seeText,
  shown,
  signedInFarm,
  textOf,
  type,
  until,
} from '../support.js';

/** The first sync is what takes the time. `FARMOS_RECORDS=10000` runs these at the size that is promised. */
const size = Number((await environment()).FARMOS_RECORDS ?? 2000);

describe(`with ${size} assets and as many logs`, function () {
  this.timeout(600_000);
  let server: RemoteFarmos;
  let farm: Farm;

  before(async () => {
    server = await startFarmos({ empty: true });
    await server.populate({ assets: size, logs: size });
    farm = await signedInFarm(server.url, { logDays: 365 });
  });

  after(async () => {
    farm.close();
    await server.close();
  });

  it('the picker lists a few, and finds any one', async () => {
    const picker = await mount(farm, html`<farm-asset-picker label="Asset"></farm-asset-picker>`);
    const input = await find<HTMLInputElement>(picker, '[role=combobox]');
    await click(input);
    await seeText(picker, 'Type to find more.');
    expect(shown(picker, '[role=option]').length).to.be.below(40);
    await type('TAG-01987');
    await press('Enter');
    await until(() => input.value === 'Ewe 1987');
  });

  it('the list holds only the rows near the screen, wherever it is scrolled to', async () => {
    const list = await mount(farm, html`<farm-log-list></farm-log-list>`);
    const rows = () => deepAll(list, '[part=row]');
    const middleRow = () => list.shadowRoot.elementFromPoint(100, innerHeight / 2)?.closest('[part=row]');
    expect((await find(list, '[part=row]')).getAttribute('aria-setsize')).to.equal('-1');
    await until(() => {
      scrollTo(0, document.documentElement.scrollHeight);
      return rows().at(-1)?.getAttribute('aria-posinset') === String(size);
    }, 120_000);
    for (const share of [0.5, 0]) {
      scrollTo(0, document.documentElement.scrollHeight * share);
      expect(Number((await until(middleRow)).getAttribute('aria-posinset'))).to.be.closeTo(size * share, 100);
      expect(rows().length).to.be.below(150);
    }
    list.search = 'harvest 1242';
    await until(() => expect(shown(list, '.name').map(textOf)).to.contain('Harvest 1242'));
  });

  it('the row with the focus keeps it while the list is scrolled far away', async () => {
    const list = await mount(farm, html`<farm-log-list status="done"></farm-log-list>`);
    const first = await find(list, '.open');
    first.focus();
    await until(() => {
      scrollTo(0, document.documentElement.scrollHeight);
      return deepAll(list, '[part=row]').some((row) => Number(row.getAttribute('aria-posinset')) > 300);
    });
    expect(focused() === first).to.equal(true);
    scrollTo(0, 0);
  });

  it('Tab goes from row to row past those that were rendered first', async () => {
    const list = await mount(farm, html`<farm-log-list status="done"></farm-log-list>`);
    (await find(list, '.open')).focus();
    await press(...Array(110).fill('Tab'));
    expect(focused()?.closest('[part=row]')?.getAttribute('aria-posinset')).to.equal('111');
  });
});
