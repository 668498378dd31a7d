import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { readPlace, readPlaceFile } from '../../../components/controls/fields/place-reader.js';
import { clickButton, expectUsable, find, seeText, until, useFarm } from '../support.js';
import { attach, errorAt, fill, input, openForm, pressSave, saveAndSend } from './filling.js';

const POINT = 'POINT (-73.05 41.15)';
const KML = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Süd</name><Polygon>
  <outerBoundaryIs><LinearRing><coordinates>1,2,0 3,2,0 3,4,0 1,2,0</coordinates></LinearRing></outerBoundaryIs>
  </Polygon></Placemark></kml>`;
const GPX = `<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="2" lon="1"/><trk><trkseg>
  <trkpt lat="2" lon="1"><ele>9</ele></trkpt><trkpt lat="4" lon="3"/></trkseg></trk></gpx>`;

describe('reading a place', () => {
  it('takes one point in every form that people write or copy', () => {
    for (const text of [
      '41.15, -73.05',
      ' (41.15,-73.05)\n',
      '41,15; −73,05',
      '41,15 -73,05',
      '41.15\t-73.05',
      '41.15° N, 73.05° W',
      'N 41.15 W 73.05',
      '73.05W 41.15N',
      '41°09\'00.0"N 73°03\'00.0"W',
      '41° 9′ N, 73° 3′ W',
      'geo:41.15,-73.05;u=10',
      'https://maps.example/place/@40,-70,15z/data=!3d41.15!4d-73.05',
      'point(-73.05 41.15)',
      '{"type":"Point","coordinates":["-73.05","41.15"]}',
      'SRID=4326;POINT Z (-73.05 41.15 12)',
      '{"type":"Feature","properties":null,"geometry":{"type":"Point","coordinates":[-73.05,41.15,3]}}',
    ]) {
      expect(readPlace(text).wkt, text).to.equal(POINT);
    }
  });

  it('takes KML and GPX, several shapes, and a ring that is not closed', () => {
    expect(readPlace(KML).wkt).to.equal('POLYGON ((1 2,3 2,3 4,1 2))');
    expect(readPlace('POLYGON((1 2, 3 2, 3 4))').wkt).to.equal('POLYGON ((1 2,3 2,3 4,1 2))');
    expect(readPlace(GPX).wkt).to.equal('GEOMETRYCOLLECTION(LINESTRING (1 2,3 4),POINT (1 2))');
  });

  it('reads a file in UTF-16, or with a byte-order mark', async () => {
    const utf16 = Uint16Array.from(`\ufeff${KML}`, (letter) => letter.charCodeAt(0));
    for (const file of [new Blob([utf16]), new Blob([utf16.slice(1)]), new Blob([`\ufeff\n${KML}`])]) {
      expect((await readPlaceFile(file)).wkt).to.equal(readPlace(KML).wkt);
    }
  });

  it('says what is wrong, and never takes a part for the whole', () => {
    const many = `LINESTRING(${Array.from({ length: 100_001 }, (_, at) => `1 ${at / 1e4}`)})`;
    for (const [text, cause] of [
      ['behind the barn', 'not a place'],
      ['41,15', 'not a place'],
      ['POINT(1 2) POINT(3 4)', 'not a place'],
      ['POLYGON((1 2, 3 2, 3 4, 1 2)', 'not a place'],
      ['{"type":"Point","coordinates":["n/a",2]}', 'GeoJSON is broken'],
      ['141.15, -73.05', 'not degrees'],
      ['SRID=3857;POINT(1 2)', 'not degrees'],
      ['POINT(500000 4649776)', 'not degrees'],
      ['LINESTRING(1 2)', 'needs two points'],
      ['{"type":"FeatureCollection","features":[]}', 'no point, line or area'],
      [KML.slice(0, -10), 'broken or cut short'],
      [many, '100,000 points'],
    ]) {
      expect(() => readPlace(text), text.slice(0, 50)).to.throw(cause);
    }
  });
});

describe('a form’s place', () => {
  const world = useFarm();
  const open = () =>
    openForm(world.farm, html`<farm-log-form id=${crypto.randomUUID()} fields="name geometry"></farm-log-form>`);
  function awaitPosition() {
    const asked = {} as { give(position: object): void; refuse(error: object): void };
    navigator.geolocation.getCurrentPosition = (give, refuse) => void Object.assign(asked, { give, refuse });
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
    map.value = 'POINT(1 2)';
    map.dispatchEvent(new Event('change', { bubbles: true, composed: true }));
    expect((await saveAndSend(world, form)).geometry.value).to.equal('POINT (1 2)');
  });
});
