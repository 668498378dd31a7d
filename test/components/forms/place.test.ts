import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { clickButton, expectUsable, find, seeText, until, useFarm } from '../support.js';
import { attach, errorAt, fill, input, named, openForm, pressSave, saveAndSend } from './filling.js';

const POINT = 'POINT (-73.05 41.15)';
const KML = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Süd</name><Polygon>
  <outerBoundaryIs><LinearRing><coordinates>1,2,0 3,2,0 3,4,0 1,2,0</coordinates></LinearRing></outerBoundaryIs>
  </Polygon></Placemark></kml>`;
const FIELDS = JSON.stringify(
  ['Long acre', 'Top & tail'].map((name, at) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Point', coordinates: [at + 1, 2] },
  })),
);

describe('a form’s place', () => {
  const world = useFarm();
  const open = () =>
    openForm(world.farm, html`<farm-log-form id=${crypto.randomUUID()} fields="name geometry"></farm-log-form>`);
  function awaitPosition() {
    const asked = {} as { give(position: object): void; refuse(error: object): void; options: PositionOptions };
    navigator.geolocation.getCurrentPosition = (give, refuse, options) =>
      void Object.assign(asked, { give, refuse, options });
    return asked;
  }
  const coords = { latitude: 41.15, longitude: -73.05, accuracy: 7.2 };

  afterEach(() => delete (navigator.geolocation as any).getCurrentPosition);

  it('takes the device’s position, and says how exact it is', async () => {
    const [form, asked] = [await open(), awaitPosition()];
    await clickButton(form, 'My position');
    await seeText(form, 'Finding your position');
    await expectUsable(form);
    asked.give({ coords });
    await seeText(form, 'within 8 m');
    expect((await saveAndSend(world, form)).geometry.value).to.equal(POINT);
  });

  it('adds a fresh position to the shape that is there, and takes it away again', async () => {
    const [form, asked] = [await open(), awaitPosition()];
    await fill(form, 'geometry', 'LINESTRING(1 2, 3 4)');
    for (const latitude of [41.15, 41.16]) {
      await clickButton(form, 'My position');
      await seeText(form, 'Finding your position');
      asked.give({ coords: { ...coords, latitude } });
      await seeText(form, 'within 8 m');
    }
    expect(asked.options.maximumAge).to.equal(0);
    await seeText(form, 'Shapes with 4 points');
    await clickButton(form, 'Undo');
    await seeText(form, 'Shapes with 3 points');
    const { geometry } = await saveAndSend(world, form);
    expect(geometry.value.replace(/ ?([(,]) ?/g, '$1')).to.equal(
      'GEOMETRYCOLLECTION(LINESTRING(1 2,3 4),POINT(-73.05 41.15))',
    );
  });

  it('makes a land asset of each field in a file, once, and lets the user choose one', async () => {
    const form = await open();
    await attach(form, 'geometry', new File([FIELDS], 'fields.geojson'));
    await clickButton(form, 'Make a land asset of each (2)');
    await seeText(form, 'New land assets: 2.');
    await expectUsable(await find(form, 'dialog'));
    await world.farm.sync();
    await clickButton(form, 'Make a land asset of each (2)');
    await seeText(form, 'On the farm already: 2.');
    await clickButton(form, 'Top & tail');
    await seeText(form, 'Undo');
    expect((await saveAndSend(world, form)).geometry.value).to.equal('POINT (2 2)');
    const [land, ...others] = await named(world, 'asset', 'Long acre');
    expect(land).to.include({ type: 'asset--land', land_type: 'field', is_location: true, is_fixed: true });
    expect([land.intrinsic_geometry.value, others]).to.deep.equal(['POINT (1 2)', []]);
  });

  it('saves without waiting for the position, which does not land in the next log', async () => {
    const [form, asked] = [await open(), awaitPosition()];
    await clickButton(form, 'My position');
    expect((await saveAndSend(world, form)).geometry).to.equal(null);
    asked.give({ coords });
    await fill(form, 'name', 'Next');
    expect((await saveAndSend(world, form)).geometry).to.equal(null);
  });

  it('says what to do when the position is denied', async () => {
    const [form, asked] = [await open(), awaitPosition()];
    await clickButton(form, 'My position');
    asked.refuse({ code: 1 });
    await errorAt(form, 'geometry', 'Allow it');
  });

  it('keeps a text that is no place, and takes a file instead', async () => {
    const form = await open();
    await fill(form, 'geometry', 'behind the barn');
    await pressSave(form);
    await errorAt(form, 'geometry', 'not a place');
    await expectUsable(form);
    expect((await input(form, 'geometry')).value).to.equal('behind the barn');
    await attach(form, 'geometry', new File([KML], 'field.kml'));
    await seeText(form, 'An area');
    expect((await saveAndSend(world, form)).geometry.value).to.match(/^POLYGON \(\(1 2, ?3 2, ?3 4, ?1 2\)\)$/);
  });

  it('shows the text on the map, and takes what is drawn there', async () => {
    const form = await open();
    await fill(form, 'geometry', '41.15, -73.05');
    await clickButton(form, 'Map');
    const map = await find<any>(form, 'farm-map');
    await until(() => map.value === POINT);
    await find(map, 'canvas');
    await expectUsable(form);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([KML], 'field.kml'));
    const drop = new Event('drop', { bubbles: true, cancelable: true, composed: true });
    (await find(map, '.canvas')).dispatchEvent(Object.assign(drop, { dataTransfer }));
    await seeText(form, 'Shapes with 5 points');
    map.value = 'POINT(1 2)';
    map.dispatchEvent(new Event('change', { bubbles: true, composed: true }));
    expect((await saveAndSend(world, form)).geometry.value).to.equal('POINT (1 2)');
  });
});
