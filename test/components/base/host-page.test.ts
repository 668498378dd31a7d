import { expect } from '@open-wc/testing';
import { setViewport } from '@web/test-runner-commands';
import { html } from 'lit';
import '../../../components/index.js';
import {
  click,
  clickButton,
  deepAll,
  expectUsable,
  find,
  mount,
  newFarm,
  press,
  shown,
  until,
  useFarm,
} from '../support.js';

const HOSTILE_CSS = `
  * { color: red !important; letter-spacing: 6px !important; line-height: 4 !important; font-size: 7px !important;
      text-transform: uppercase !important; text-align: right !important; white-space: nowrap !important; box-sizing: content-box; }
  button, input, select, dialog, [popover], svg, .card, .button { display: none !important; }`;

describe('the elements on someone else’s page', () => {
  const world = useFarm();
  const violations: string[] = [];
  const addStyles = (text: string) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(text);
    document.adoptedStyleSheets = [sheet];
  };

  before(async () => {
    const content = `default-src 'none'; script-src 'self'; connect-src 'self' ws: ${world.server.url}`;
    document.head.append(
      Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }),
    );
    document.addEventListener('securitypolicyviolation', (event) =>
      violations.push(`${event.effectiveDirective} ${event.sourceFile}`),
    );
    await world.farm.log.save(world.farm.log.create({ type: 'activity', name: 'Unsent' }));
    await setViewport({ width: 320, height: 640 });
  });

  afterEach(() => addStyles(''));
  after(() => setViewport({ width: 800, height: 600 }));

  async function showAll() {
    const signedOut = newFarm(world.server.url);
    const page = await mount(
      world.farm,
      html`<div>
        <farm-asset-picker label="Asset" multiple></farm-asset-picker>
        <farm-term-picker label="Unit" vocabulary="unit" hint="As weighed"></farm-term-picker>
        <farm-sign-in></farm-sign-in>
        <farm-sign-in .farm=${signedOut}></farm-sign-in>
        <farm-sync-status open></farm-sync-status>
        <farm-map editable value="POINT (-72.61 42.42)"></farm-map>
        <farm-log-list status="pending"></farm-log-list>
      </div>`,
    );
    for (const part of ['#password', '[part=entry]', 'canvas', '[part=row]']) await find(page, part);
    await clickButton(page, 'Filters');
    await find(page, 'select');
    signedOut.close();
    return page;
  }

  it('work under a strict Content-Security-Policy', async () => {
    const page = await showAll();
    await click(await find(page, '[role=combobox]'));
    await click(await find(page, '[role=option]', 'Barn'));
    await clickButton(page, 'Scan a QR code');
    await find(page, 'button', 'Use a photo');
    await press('Escape');
    await until(() => !deepAll(page, 'dialog').length);
    expect(deepAll(page, 'style').length).to.equal(0);
    // A violation of the test's own, which arrives after any other, shows that the policy is in force.
    document.createElement('div').setAttribute('style', 'color: red');
    page.setAttribute('style', 'color: red');
    await until(() => violations.length);
    expect(violations.filter((violation) => !violation.includes('host-page.test'))).to.deep.equal([]);
  });

  for (const scheme of ['light', 'dark']) {
    it(`are usable at 320 px on a ${scheme} page`, async () => {
      addStyles(`html { color-scheme: ${scheme}; background: ${scheme === 'dark' ? '#111' : '#fff'} }`);
      const page = await showAll();
      await click(await find(page, '[role=combobox]'));
      await find(page, '[role=option]');
      await expectUsable(page);
    });
  }

  it('look the same under hostile CSS', async () => {
    const page = await showAll();
    const looks = () =>
      shown(page, 'button, input, .label, .hint').map((element) => {
        const { color, fontSize, textTransform } = getComputedStyle(element);
        return [element.offsetWidth, element.offsetHeight, color, fontSize, textTransform].join();
      });
    const before = looks();
    addStyles(HOSTILE_CSS);
    expect(looks()).to.deep.equal(before);
  });

  it('take the page’s font, its tokens and its rules for parts', async () => {
    addStyles(
      `body { font-family: cursive; --farm-accent: rgb(1, 2, 3) } farm-log-list::part(row) { color: rgb(4, 5, 6) }`,
    );
    const page = await showAll();
    const button = getComputedStyle(await find(page, '.primary', 'Sign in'));
    expect([button.fontFamily, button.backgroundColor]).to.deep.equal(['cursive', 'rgb(1, 2, 3)']);
    expect(getComputedStyle(await find(page, '[part=row]')).color).to.equal('rgb(4, 5, 6)');
  });

  it('go on working after a framework has moved them', async () => {
    const page = await showAll();
    const connection = page.parentElement;
    page.remove();
    await Promise.all([...page.children].map((element) => element.updateComplete));
    connection.append(page);
    await world.farm.log.save(world.farm.log.create({ type: 'activity', name: 'Moved', status: 'pending' }));
    await find(page, '[part=row]', 'Moved');
    await find(page, '[part=entry]', 'Moved');
    await until(() => deepAll(page, '.ol-viewport').length === 1 && shown(page, 'canvas').length);
  });

  it('show a picker’s list beyond a box that clips', async () => {
    addStyles('.clip { overflow: hidden; transform: translateY(10px) }');
    const box = await mount(
      world.farm,
      html`<div class="clip"><farm-term-picker label="Unit" vocabulary="unit"></farm-term-picker></div>`,
    );
    await click(await find(box, '[role=combobox]'));
    await click(await find(box, '[role=option]', 'hours'));
    await until(() => box.firstElementChild.value.length === 1);
  });
});
