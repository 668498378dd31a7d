import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { html } from 'lit';
import '../../../components/controls/map/map.js';
import {
  click,
  clickButton,
  cutOff,
  expectUsable,
  find,
  mount,
  press,
  seeText,
  shown,
  until,
  useFarm,
} from '../support.js';

const YARD = 'POINT (-72.61 42.42)';
const figures = (wkt: string) => wkt.match(/-?[\d.]+/g)!.map(Number);

/** How many pixels the map has drawn on. */
const inked = (map: Element) =>
  shown<HTMLCanvasElement>(map, 'canvas').reduce((sum, canvas) => {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    return sum + data.filter((value, at) => at % 4 === 3 && value).length;
  }, 0);

describe('<farm-map>', () => {
  const world = useFarm();

  async function editable(value = '') {
    const map = await mount(world.farm, html`<farm-map editable .value=${value}></farm-map>`);
    const changes: string[] = [];
    map.addEventListener('change', () => changes.push(map.value));
    await until(() => inked(map) > 1000);
    return { map, changes, canvas: await find(map, '[role=application]') };
  }

  it('draws the farm’s fields from the device, and asks no other host for anything', async () => {
    await cutOff(world.server);
    const { map } = await editable();
    await expectUsable(map);
    const hosts = performance.getEntriesByType('resource').map(({ name }) => new URL(name).hostname);
    expect([...new Set(hosts)]).to.deep.equal(['127.0.0.1']);
    expect((await find(map, 'button', 'Background map')).getAttribute('aria-pressed')).to.equal('false');
  });

  it('shows a geometry without a farm, and leaves its text alone', async () => {
    const value = 'SRID=4326;multipolygon(((1 1,1.001 1,1.001 1.0010000000001,1 1)))';
    const map: any = await fixture(html`<farm-map value=${value}></farm-map>`);
    await until(() => inked(map) > 1000);
    expect(map.value).to.equal(value);
    expect(shown(map, '[part=toolbar]').length).to.equal(0);
  });

  it('sets a point where the user taps, which is on the farm', async () => {
    const { map, canvas, changes } = await editable();
    await clickButton(map, 'Point');
    await click(canvas);
    await until(() => changes.length === 1);
    const [longitude, latitude] = figures(map.value);
    expect(map.value).to.match(/^POINT /);
    expect(longitude).to.be.closeTo(-72.609, 0.001);
    expect(latitude).to.be.closeTo(42.42, 0.001);
  });

  it('has an area in its value from the third corner on, and ends it at the first', async () => {
    const { map, canvas } = await editable();
    await clickButton(map, 'Area');
    for (const corner of [
      [-60, -60],
      [60, -60],
      [60, 60],
    ])
      await click(canvas, corner as [number, number]);
    await until(() => expect(map.value).to.match(/^POLYGON \(\(([^,]+), [^,]+, [^,]+, \1\)\)$/));
    await expectUsable(map);
    await click(canvas, [-60, -60]);
    await find(map, 'button', 'Area');
    expect(figures(map.value)).to.have.length(8);
  });

  it('draws a line with the keyboard alone, beside what was there', async () => {
    const { map } = await editable(YARD);
    (await find(map, 'button', 'Line')).focus();
    await press('Enter');
    await find(map, 'button', 'Add at the cross');
    await press('Enter', 'ArrowRight', 'Enter', 'ArrowUp', 'Enter', 'Backspace', 'Escape');
    expect(map.value).to.match(
      /^GEOMETRYCOLLECTION \(POINT \(-72.61 42.42\), LINESTRING \(-72.61 42.42, -72.609\d+ 42.42\)\)$/,
    );
  });

  it('moves a point that is dragged, and undoes that and a clearing', async () => {
    const { map, canvas } = await editable(YARD);
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const [left, top] = [Math.round(x + width / 2), Math.round(y + height / 2)];
    await sendMouse({ type: 'move', position: [left, top] });
    await sendMouse({ type: 'down' });
    for (const step of [20, 50]) await sendMouse({ type: 'move', position: [left, top + step] });
    await sendMouse({ type: 'up' });
    await until(() => figures(map.value)[1] < 42.42);
    const moved = map.value;
    await clickButton(map, 'Clear the drawing');
    await until(() => map.value === '');
    for (const value of [moved, YARD]) {
      await clickButton(map, 'Undo');
      await until(() => map.value === value);
    }
  });

  it('removes a corner on a double tap, and a shape that is left with too few', async () => {
    const ring = '-72.61 42.42, -72.6095 42.4203, -72.6105 42.4203, -72.6105 42.4197';
    const { map, canvas } = await editable();
    for (const [before, after] of [
      [
        `POLYGON ((${ring}, -72.61 42.42))`,
        'POLYGON ((-72.6095 42.4203, -72.6105 42.4203, -72.6105 42.4197, -72.6095 42.4203))',
      ],
      [
        `GEOMETRYCOLLECTION (${YARD}, LINESTRING (-72.6105 42.4203, -72.6095 42.4203, -72.6095 42.4197))`,
        'LINESTRING (-72.6105 42.4203, -72.6095 42.4203, -72.6095 42.4197)',
      ],
    ]) {
      map.value = before;
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      // Real clicks cannot be sent quickly enough on a busy machine to count as a pair.
      const { x, y, width, height } = canvas.getBoundingClientRect();
      const at = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true, composed: true };
      for (const name of ['pointerdown', 'pointerup', 'pointerdown', 'pointerup']) {
        canvas.firstElementChild!.dispatchEvent(new PointerEvent(name, { ...at, isPrimary: true }));
      }
      await until(() => expect(map.value).to.equal(after));
    }
  });

  it('says why it cannot show a geometry, and keeps the value', async () => {
    const { map, changes } = await editable();
    const huge = `LINESTRING (${'1 1, '.repeat(100_000)}2 2)`;
    for (const [value, reason] of [
      ['POLYGON ((1 1', 'not WKT'],
      [huge, 'at most 100,000 points'],
      ['POINT (500000 4600000)', 'longitude and latitude'],
    ]) {
      map.value = value;
      await seeText(map, reason);
      expect(map.value).to.equal(value);
    }
    expect(changes).to.deep.equal([]);
    await expectUsable(map);
  });

  it('takes its tiles from the attribute or from an ancestor’s custom property', async () => {
    const tiles = (name: string) => `${world.server.url}/${name}/{z}/{x}/{y}.png`;
    const page: HTMLElement = await fixture(
      html`<div><farm-map value=${YARD} tiles=${tiles('own')} attribution="© Us"></farm-map></div>`,
    );
    page.style.setProperty('--farm-map-tiles', `"${tiles('inherited')}"`);
    page.append(Object.assign(document.createElement('farm-map'), { value: YARD }));
    await seeText(page, '© Us');
    for (const name of ['own', 'inherited']) {
      await until(async () => (await world.server.requests()).some(({ path }) => path.startsWith(`/${name}/18/`)));
    }
  });
});
