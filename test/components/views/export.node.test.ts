import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { csvFile } from '../../../components/base/csv.js';
import { setLocale } from '../../../components/base/locale.js';
import { logsAsCsv } from '../../../components/views/log-list/log-csv.js';
import { readTables } from '../../../core/index.js';
import { signedIn, standIn, sync } from '../../core/support.js';

Object.defineProperty(globalThis, 'navigator', { value: { language: 'en', languages: [] } });
await setLocale('en');

test('a CSV file keeps text from being read as a formula or a number, and follows the region', async () => {
  const row = [
    '=SUM(A1)',
    ' @cmd',
    '-2+3',
    '\t1',
    '00727',
    '826012345600727',
    '3-12',
    'a "b"; c\nd',
    -1.5,
    1e-7,
    undefined,
  ];
  const bytes = new Uint8Array(await csvFile('Logs', [row], 'en').arrayBuffer());
  assert.deepEqual([...bytes.slice(0, 3)], [0xef, 0xbb, 0xbf]);
  assert.equal(
    new TextDecoder().decode(bytes),
    `'=SUM(A1),' @cmd,'-2+3,'\t1,"=""00727""","=""826012345600727""","=""3-12""","a ""b""; c\nd",-1.5,0.0000001,\r\n`,
  );
  assert.equal((await csvFile('Logs', [['Möhre', 1250.5]], 'de').text()).trim(), 'Möhre;1250,5');
});

for (const locale of ['en', 'de']) {
  test(`an export of logs is read back by the table import, in the region ${locale}`, async (t) => {
    const server = await standIn(t);
    const units = (name: string) => server.create('taxonomy_term--unit', { name });
    const [kg, celsius] = [units('kg'), units('°C')];
    const given = [
      ['00727', 1.25, -2.5],
      ['=Clover', 1250, 38],
      ['Ewe 3', 0.125, 39.5],
    ] as const;
    for (const [at, [name, weight, warmth]] of given.entries()) {
      const quantity = [
        server.create('quantity--standard', { value: weight, units: kg }),
        server.create('quantity--standard', { value: warmth, units: celsius, label: 'Temperature' }),
      ];
      const asset = server.create('asset--equipment', { name });
      const timestamp = new Date(2037, 2, 3 - at, 14, 30);
      server.create('log--observation', {
        name: `Check ${at + 1}`,
        status: 'done',
        timestamp,
        asset,
        quantity,
        notes: 'Fed 2 kg;\nwell',
      });
    }
    const farm = await signedIn(server.url);
    await sync(farm);
    const [table, other] = await readTables(await logsAsCsv(farm, await farm.log.load(), locale));
    assert.deepEqual(
      [
        other,
        table.records.map(({ subject, timestamp, quantities }) => [
          subject,
          Date.parse(timestamp!),
          quantities.map(({ value, unit, sure }) => [value, unit, sure]),
        ]),
      ],
      [
        undefined,
        given.map(([name, weight, warmth], at) => [
          name,
          +new Date(2037, 2, 3 - at, 14, 30),
          [
            [weight, 'kg', true],
            [warmth, '°C', true],
          ],
        ]),
      ],
    );
  });
}
