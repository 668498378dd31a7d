import assert from 'node:assert/strict';
import { test } from 'node:test';
import { heicPhoto, tiffPhoto } from '../../components/forms/camera-files.js';
import { until } from '../../support/until.js';
import { page, unique, useHosts } from './hosts.js';
import type { Visitor } from './visitor.js';

const hosts = useHosts(() => ({ folders: { '/farm-elements/': 'dist/browser' } }));

async function openForm(name: string): Promise<Visitor> {
  const { url, clientId } = hosts.farm;
  hosts.site.files['/index.html'] = page(`<script type="module" src="/farm-elements/farm-elements.js"></script>
    <farm-log-form host="${url}" client-id="${clientId}" type="observation" fields="name image geometry"></farm-log-form>`);
  const visitor = await hosts.visit('/');
  await hosts.signIn(visitor);
  await visitor.fill('[data-path=name] >> input', name);
  return visitor;
}

async function choose(visitor: Visitor, field: string, ...files: File[]): Promise<void> {
  const given = await Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: [...new Uint8Array(await file.arrayBuffer())] })),
  );
  const chooser = await visitor.find(`[data-path=${field}] >> [type=file]:not([capture])`);
  await chooser.evaluate((input, chosen) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of chosen) transfer.items.add(new File([new Uint8Array(bytes)], name));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }, given);
}

test('HEIC and TIFF photos reach the farm as JPEG, with the time and place of the photo', async () => {
  const name = unique('Hail');
  const visitor = await openForm(name);
  await choose(visitor, 'image', heicPhoto(), tiffPhoto('scan.tif'));
  for (const text of ['IMG_8.jpg', 'scan.jpg']) await visitor.see(text);
  for (const label of ['Use its time', 'Use its place']) await visitor.click('button', label);
  await visitor.click('[part=save]');
  const log = await until(async () => (await hosts.logsNamed('observation', name)).find((it) => it.image.length > 1));
  const files = await Promise.all(log.image.map(({ id }) => hosts.farm.get('file--file', id)));
  assert.deepEqual(
    [Date.parse(log.timestamp), log.geometry.value, files.map((file) => file.filemime), visitor.errors],
    [Date.UTC(2024, 4, 3, 8, 15), 'POINT (-73.05 41.15)', ['image/jpeg', 'image/jpeg'], []],
  );
});

test('each field in a KML file becomes a land asset, and the chosen one the log’s place', async () => {
  const [name, plot, well] = [unique('Walk'), unique('Plot'), unique('Well')];
  const ring = '<LinearRing><coordinates>8,50 8.5,50 8.5,50.5 8,50</coordinates></LinearRing>';
  const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
    <Placemark><name>${plot}</name><Polygon><outerBoundaryIs>${ring}</outerBoundaryIs></Polygon></Placemark>
    <Placemark><name>${well}</name><Point><coordinates>9,51,120</coordinates></Point></Placemark></Document></kml>`;
  const visitor = await openForm(name);
  await choose(visitor, 'geometry', new File([kml], 'fields.kml'));
  await visitor.click('button', 'Make a land asset of each (2)');
  await visitor.see('New land assets: 2.');
  await visitor.click('dialog >> button', well);
  await visitor.click('[part=save]');
  const [log] = await hosts.logsNamed('observation', name);
  const [land]: any[] = await hosts.farm.list('asset--land', { name: plot });
  assert.deepEqual(
    [log.geometry.value, land.geometry.value, land.is_location, visitor.errors],
    ['POINT (9 51)', 'POLYGON ((8 50,8.5 50,8.5 50.5,8 50))', true, []],
  );
});
