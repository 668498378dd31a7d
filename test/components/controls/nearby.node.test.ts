import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nearness, rankNearby } from '../../../components/controls/asset-picker/distance.js';

const here = { longitude: 0, latitude: 0, accuracy: 5 };
const square = (half: number) =>
  `(${-half} ${-half}, ${half} ${-half}, ${half} ${half}, ${-half} ${half}, ${-half} ${-half})`;
const metres = (wkt: string, fix = here) => Math.round(nearness(wkt, fix)!.distance);

test('distance is to the nearest edge, and nothing inside an area', () => {
  assert.equal(metres('POINT (0.001 0)'), 111);
  assert.equal(metres('LINESTRING (-1 0.001, 1 0.001)'), 111);
  assert.equal(metres(`POLYGON (${square(0.01)})`), 0);
  assert.equal(metres(`POLYGON (${square(0.01)}, ${square(0.001)})`), 111);
  assert.equal(metres(`LINESTRING ${square(0.001)}`), 111);
  assert.equal(metres('GEOMETRYCOLLECTION (POINT (1 1), MULTIPOINT ((2 2), (0 0.002)))'), 222);
});

test('distance allows for latitude and for the date line', () => {
  assert.equal(metres('POINT (0.002 60)', { ...here, latitude: 60 }), 111);
  assert.equal(metres('POINT (-179.9995 0)', { ...here, longitude: 179.9995 }), 111);
});

test('a rougher fix widens what counts as near, and broken geometry is left out', () => {
  const places = [
    'POINT (0.002 0)',
    `POLYGON (${square(0.01)})`,
    'POLYGON ((',
    'POINT EMPTY',
    `POLYGON (${square(0.0001)})`,
  ];
  const near = (accuracy: number) =>
    rankNearby(places, String, { ...here, accuracy }).map(({ item }) => places.indexOf(item));
  assert.deepEqual(near(5), [4, 1]);
  assert.deepEqual(near(150), [4, 1, 0]);
});
