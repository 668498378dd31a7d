import assert from 'node:assert/strict';
import { test } from 'node:test';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { photo, pngOf } from '../pictures.js';
import { idsOf, namesOf } from '../support.js';
import { add, change, localFarm, measured } from './support.js';

const id = (number: number) => `10000000-0000-4000-8000-00000000000${number}`;

// Version 1, as users have it in their folders. This literal must never change: a later version has to restore it.
const VERSION_1 = {
  format: 'farm-elements-backup',
  version: 1,
  farm: 'farm',
  made: '2024-05-02T08:00:00.000Z',
  records: [
    { id: id(1), type: 'taxonomy_term--unit', order: 1714564800001, fields: { name: 'kg', status: true } },
    {
      id: id(2),
      type: 'asset--land',
      order: 1714564800002,
      fields: { name: 'Südfeld', land_type: 'bed', is_location: true, is_fixed: true },
    },
    { id: id(3), type: 'asset--equipment', order: 1714564800003, fields: { name: 'Cart' } },
    {
      id: id(4),
      type: 'quantity--standard',
      order: 1714564800004,
      fields: {
        measure: 'weight',
        value: { numerator: 25, denominator: 2 },
        units: { type: 'taxonomy_term--unit', id: id(1) },
      },
    },
    {
      id: id(5),
      type: 'log--harvest',
      order: 1714564800005,
      fields: {
        name: 'Kale',
        status: 'done',
        timestamp: '2024-05-01T12:00:00+00:00',
        created: '2024-05-01T12:00:00+00:00',
        changed: '2024-05-01T13:00:00+00:00',
        is_movement: true,
        asset: [{ type: 'asset--equipment', id: id(3) }],
        location: [{ type: 'asset--land', id: id(2) }],
        quantity: [{ type: 'quantity--standard', id: id(4) }],
        owner: [{ type: 'user--user', id: '00000000-0000-4000-8000-000000000001' }],
        image: [{ type: 'file--file', id: id(6) }],
      },
      edited: { name: 1714568400000 },
    },
  ],
  files: [{ id: id(6), name: 'kale.png', type: 'image/png', size: 69, path: `files/${id(6)}-kale.png` }],
};

const zipOf = (entries: Record<string, Uint8Array>) => new Blob([zipSync(entries)]);
const entriesOf = (manifest: unknown = VERSION_1, folder = '') => ({
  [`${folder}farm.json`]: strToU8(typeof manifest === 'string' ? manifest : JSON.stringify(manifest)),
  [folder + VERSION_1.files[0].path]: pngOf(),
});
const unpacked = async (file: Blob) => unzipSync(new Uint8Array(await file.arrayBuffer()));
const manifestOf = async (file: Blob) => JSON.parse(strFromU8((await unpacked(file))['farm.json']));
const withRecords = (edit: (records: any[]) => any[]) =>
  zipOf(entriesOf({ ...VERSION_1, records: edit(structuredClone(VERSION_1.records)) }));

test('a backup of version 1 restores whole, and is written again as it was', async () => {
  const farm = await localFarm();
  assert.deepEqual(await farm.restore(zipOf(entriesOf())), { added: 4, updated: 0, newerHere: 0 });
  const { rows } = await farm.log.totals({ by: 'year' });
  assert.deepEqual(
    rows.map(({ key, sum, unit }) => [key, sum, unit]),
    [['2024', 12.5, 'kg']],
  );
  assert.deepEqual(idsOf((await farm.asset.get(id(3)))!.relationships.location), [id(2)]);
  const backup = await farm.backup();
  assert.match(backup.name, /^Möhre_1-backup-\d{4}-\d\d-\d\d\.zip$/);
  assert.deepEqual({ ...(await manifestOf(backup)), farm: 'farm', made: VERSION_1.made }, VERSION_1);
  assert.deepEqual((await unpacked(backup))[VERSION_1.files[0].path], pngOf());
});

test('a backup that was unpacked and zipped again restores, with a byte order mark and a Mac’s extra files too', async () => {
  const text = `\uFEFF${JSON.stringify(VERSION_1, undefined, 2).replaceAll('\n', '\r\n')}`;
  const file = zipOf({ '__MACOSX/backup/._farm.json': strToU8('x'), ...entriesOf(text, 'backup/') });
  assert.equal((await (await localFarm()).restore(file)).added, 4);
});

test('restoring twice doubles nothing, and a unit that was typed again is the same unit', async () => {
  const [lost, farm] = [await localFarm(), await localFarm()];
  const files = { image: [photo('image.png', 'a'), photo('image.png', 'b')] };
  await measured(lost, { name: 'Kale' }, { value: '2', unit: 'kg' }, { files });
  await measured(farm, { name: 'Leek' }, { value: '3', unit: 'kg' });
  const backup = await lost.backup();
  assert.equal((await farm.restore(backup)).added, 1);
  assert.deepEqual(await farm.restore(backup), { added: 0, updated: 0, newerHere: 0 });
  assert.deepEqual(namesOf(await farm.term.load()), ['kg']);
  assert.deepEqual(
    (await farm.log.totals({ by: 'year' })).rows.map(({ sum }) => sum),
    [5],
  );
  assert.equal((await manifestOf(await farm.backup())).files.length, 2);
});

test('of each field the later edit stands, whichever side has it', async () => {
  const [phone, laptop] = [await localFarm(), await localFarm()];
  const log = await add(phone, 'log', { type: 'harvest', name: 'Kale', lot_number: '1' });
  const first = await phone.backup();
  await laptop.restore(first);
  await change(phone, log, { lot_number: null });
  await change(laptop, log, { name: 'Red kale' });
  assert.deepEqual(await laptop.restore(await phone.backup()), { added: 0, updated: 1, newerHere: 1 });
  await laptop.restore(first);
  const { name, lot_number } = (await laptop.log.get(log.id))!.attributes;
  assert.deepEqual([name, lot_number], ['Red kale', null]);
});

test('a damaged or foreign file is refused with its cause, and changes nothing', async () => {
  const farm = await localFarm();
  await add(farm, 'log', { type: 'activity', name: 'Mine' });
  const before = (await manifestOf(await farm.backup())).records;
  const whole = zipSync(entriesOf(), { level: 0 });
  const flipped = Uint8Array.from(whole);
  flipped[Buffer.from(whole).indexOf('IDAT') + 6] ^= 1;
  const cases: [Blob, RegExp][] = [
    [new Blob([]), /it is empty/],
    [photo('a.png'), /not a zip/],
    [new Blob(['{"format":"farm-elements-outbox"}']), /export of unsent work/],
    [new Blob([JSON.stringify(VERSION_1)]), /Choose the whole zip/],
    [zipOf({ 'doc.kml': strToU8('<kml/>') }), /holds no farm\.json/],
    [zipOf(entriesOf({ crops: [] })), /another program/],
    [new Blob([whole.slice(0, -40)]), /cut short/],
    [new Blob([flipped]), /kale\.png cannot be read/],
    [zipOf({ 'farm.json': entriesOf()['farm.json'] }), /kale\.png is missing/],
    [zipOf(entriesOf(JSON.stringify(VERSION_1).slice(0, -9))), /is not JSON/],
    [zipOf(entriesOf({ ...VERSION_1, version: 2 })), /newer version/],
    [withRecords((records) => records.slice(1)), /refers to a taxonomy_term--unit that is not in it/],
    [withRecords((records) => [...records, records[2]]), /have one id/],
    [withRecords((records) => [...records, null]), /lacks its id/],
    [
      withRecords((records) => Object.assign(records[4].fields, { status: 'finished' }) && records),
      /“Kale” cannot be used \(status/,
    ],
  ];
  for (const [file, cause] of cases) await assert.rejects(farm.restore(file), { code: 'invalid', message: cause });
  assert.deepEqual((await manifestOf(await farm.backup())).records, before);
});
