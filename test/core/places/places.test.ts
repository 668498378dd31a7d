import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { readPlaces } from '../../../core/index.js';
import { dbfOf, shpOf } from './shapefile.js';

const POINT = 'POINT (-73.05 41.15)';
const AREA = 'POLYGON ((1 2,3 2,3 4,1 2))';

const kmlOf = (shape: string, name = 'Süd') =>
  `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>${name}</name>${shape}</Placemark></kml>`;
const shape = (kind: string, list: string) => `<${kind}><coordinates>${list}</coordinates></${kind}>`;
const ring = (side: string, list: string) => `<${side}BoundaryIs>${shape('LinearRing', list)}</${side}BoundaryIs>`;
const KML = kmlOf(`<Polygon>${ring('outer', '1,2,0 3,2,0 3,4,0 1,2,0')}</Polygon>`);
const LINK = '<kml><NetworkLink><Link><href>files/fields.kml</href></Link></NetworkLink></kml>';

const zipOf = (files: Record<string, string | Uint8Array>) =>
  new Blob([
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? strToU8(it) : it])),
    ),
  ]);
const wktOf = async (source: Blob | string) => (await readPlaces(source)).map(({ wkt }) => wkt).join(' | ');
const refuses = (source: Blob | string, message: RegExp, code = 'invalid') =>
  assert.rejects(readPlaces(source), { code, message }, String(source).slice(0, 200));

test('one point is read in every form that people write or copy', async () => {
  const inSystem = (name: string) =>
    JSON.stringify({ type: 'Point', crs: { type: 'name', properties: { name } }, coordinates: [-73.05, 41.15] });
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
    'N 41 09.000 W 073 03.000',
    'N41° 09.000 W073° 03.000',
    '41 09 00 N, 73 03 00 W',
    '41:09:00N 73:03:00W',
    'POINT(-73.05 41.15 3)',
    'POINT ZM (-73.05 41.15 3 4)',
    'SRID=4269;POINT(-73.05 41.15)',
    inSystem('urn:ogc:def:crs:EPSG::4269'),
    inSystem('EPSG:4258'),
    '<gpx><wpt lat="41,15" lon="-73,05"/></gpx>',
    '<gpx><trk><trkseg><trkpt lat="41.15" lon="-73.05"/></trkseg></trk></gpx>',
  ]) {
    assert.deepEqual(await readPlaces(text), [{ wkt: POINT }], text);
  }
});

test('KML is read with prefixes, undeclared namespaces, a bare & and loose spacing', async () => {
  const prefixed = KML.replace(/<(\/?)(?=\w)/g, '<$1kml:').replace('xmlns', 'xmlns:kml');
  for (const text of [KML, prefixed, KML.replace('<kml ', '<kml xsi:schemaLocation="a b" ')])
    assert.deepEqual(await readPlaces(text), [{ name: 'Süd', wkt: AREA }], text);
  for (const list of ['1.5, 2, 0 3, 4, 0', '\n1.5 ,2\n\t3 , 4\n', '1.5,2,0, 3,4,0,', '1.5,2,0,3,4,0'])
    assert.deepEqual(await readPlaces(kmlOf(shape('LineString', list), 'A & B')), [
      { name: 'A & B', wkt: 'LINESTRING (1.5 2,3 4)' },
    ]);
  const holeFirst = `<Polygon>${ring('inner', '2,1 3,1 3,2')}${ring('outer', '0,0 9,0 9,9')}</Polygon>`;
  assert.equal(await wktOf(kmlOf(holeFirst)), 'POLYGON ((0 0,9 0,9 9,0 0),(2 1,3 1,3 2,2 1))');
});

test('each track, waypoint and feature is a place of its own, with its name', async () => {
  const gpx = `<gpx><wpt lat="2" lon="1"><name>Gate</name></wpt>
    <trk><trkseg><trkpt lat="2" lon="1"><ele>9</ele></trkpt><trkpt lat="4" lon="3"/></trkseg></trk></gpx>`;
  assert.deepEqual(await readPlaces(gpx), [{ wkt: 'LINESTRING (1 2,3 4)' }, { name: 'Gate', wkt: 'POINT (1 2)' }]);
  const geometry = { type: 'Polygon', coordinates: [JSON.parse('[[1,2],[3,2],[3,4]]')] };
  const features = ['East\0', 'West'].map((FIELD) => ({
    type: 'Feature',
    properties: { NAME: 'Home farm', FIELD },
    geometry,
  }));
  assert.deepEqual(await readPlaces(JSON.stringify({ type: 'FeatureCollection', features })), [
    { name: 'East', wkt: AREA },
    { name: 'West', wkt: AREA },
  ]);
});

test('a file is told by its content, in any usual encoding, and packed or not', async () => {
  const utf16 = Uint16Array.from(`\ufeff${KML}`, (letter) => letter.charCodeAt(0));
  const files = [utf16, utf16.slice(1), `\ufeff\n${KML}`, Buffer.from(KML, 'latin1')].map((it) => new Blob([it]));
  const packed = [{ 'doc.kml': KML }, { 'doc.kml': LINK, 'files/fields.kml': KML, '__MACOSX/._doc.kml': '\0' }].map(
    zipOf,
  );
  for (const file of [...files, ...packed]) assert.deepEqual(await readPlaces(file), [{ name: 'Süd', wkt: AREA }]);
});

const utm = (datum: string, spheroid: string) =>
  `PROJCS["Zone_32N",GEOGCS["GCS",DATUM["${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0],
  UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],
  PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],
  PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]`;
// On a zone's middle meridian, 45° north is 0.9996 of the meridian's arc of 4,984,944.378 m.
const LAYER = { 'a/F.SHP': shpOf([500_000, 4_982_950.4], [500_000, 0]), 'a/F.dbf': dbfOf('SCHLAGNAME', 'Süd', 'Nord') };

test('a zipped shapefile is read in its projection, with its names', async () => {
  const prj = utm('D_ETRS_1989', '"GRS_1980",6378137,298.257222101');
  assert.deepEqual(await readPlaces(zipOf({ ...LAYER, 'a/F.prj': prj, 'settings.json': '{"a":1}' })), [
    { name: 'Süd', wkt: 'POINT (9 45)' },
    { name: 'Nord', wkt: 'POINT (9 0)' },
  ]);
  assert.equal(await wktOf(new Blob([shpOf([-73.05, 41.15])])), POINT);
});

test('a shapefile that cannot be placed exactly, or is cut short, is refused', async () => {
  await refuses(zipOf(LAYER), /\.prj/);
  await refuses(
    zipOf({ ...LAYER, 'a/F.prj': utm('D_Local', '"Bessel_1841",6377397.155,299.15') }),
    /exactly.*Zone_32N/,
  );
  await refuses(zipOf({ ...LAYER, 'a/F.prj': 'LOCAL_CS["Site grid"]' }), /exactly/);
  await refuses(new Blob([shpOf([1, 2], [3, 4]).slice(0, -28)]), /cut short/);
  await refuses(zipOf(LAYER).slice(0, 100), /cut short/);
});

test('a refusal says what is wrong, and a part is never taken for the whole', async () => {
  for (const [source, cause] of [
    ['behind the barn', /not a place/],
    ['41,15', /not a place/],
    ['N 41 69.000 W 073 03.000', /not degrees/],
    ['POINT(1 2) POINT(3 4)', /not a place/],
    ['POINT(21,11 52,25)', /not a place/],
    ['LINESTRING(1 2, 3 4 5 6, 7 8)', /not a place/],
    ['POLYGON((1 2, 3 2, 3 4, 1 2)', /not a place/],
    ['{"type":"Point","coordinates":["n/a",2]}', /GeoJSON is broken/],
    ['141.15, -73.05', /not degrees/],
    ['SRID=3857;POINT(1 2)', /not degrees.*3857/],
    ['POINT(500000 4649776)', /not degrees/],
    ['LINESTRING(1 2)', /needs two points/],
    ['{"type":"FeatureCollection","features":[]}', /no point, line or area/],
    ['', /no point, line or area/],
    [zipOf({ 'notes.txt': 'x' }), /no point, line or area/],
    [KML.slice(0, -10), /broken or cut short/],
    [KML.replace('</Placemark></kml>', '</Placemark>'), /broken or cut short/],
    [kmlOf(shape('Point', '21,11,52,25')), /decimal commas.*Süd/],
    [kmlOf(shape('LineString', '21,11,52,25,0 21,12,52,26,0')), /decimal commas/],
    [kmlOf(shape('LineString', '1.5,2 x,4 5,6')), /not a longitude/],
    [kmlOf(shape('LineString', '1.5,2')), /needs two points/],
    [LINK, /only links.*fields\.kml/],
    [zipOf({ 'doc.kml': LINK }), /only links/],
  ] as const)
    await refuses(source, cause);
  await refuses(
    `LINESTRING(${Array.from({ length: 100_001 }, (_, at) => `1 ${at / 1e4}`)})`,
    /100,000 points/,
    'limit',
  );
  const stated = Buffer.from(await zipOf({ 'doc.kml': randomBytes(200_000) }).arrayBuffer());
  stated.writeUInt32LE(101e6, stated.lastIndexOf('PK\x01\x02') + 24);
  await refuses(new Blob([stated]), /100 MB/, 'limit');
});
