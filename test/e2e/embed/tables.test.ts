import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { writeXlsx } from 'hucre/xlsx';
import { RAIN_PDF } from '../../core/tables/pdf-file.js';
import { serve } from '../../demo/serve.js';
import { page, useHosts } from './hosts.js';

const hosts = useHosts(() => ({ folders: {} }));

let scripts;
before(
  async () =>
    (scripts = await serve({ folders: { '/': 'dist/browser' }, headers: { 'access-control-allow-origin': '*' } })),
);
after(() => scripts.stop());

const rows = [
  ['Date', 'Rain (mm)'],
  ['2024-05-17', 12.5],
  ['2024-05-18', 0.4],
];
const FILES = {
  PDF: RAIN_PDF,
  workbook: await writeXlsx({ sheets: [{ name: 'Rain', rows }] }),
  CSV: Buffer.from(rows.join('\n')),
  'saved page': Buffer.from(
    `<style>i{display:none}</style><table>${rows.map((row) => `<tr><td>${row.join('<td>')}<i>5</i>`).join('')}`,
  ),
};

for (const kind of ['module', 'classic'])
  test(`the ${kind} script loads the reader on first use, and reads each format with no eval and no worker`, async () => {
    const script = `${scripts.origin}/farm-elements${kind === 'classic' ? '.classic' : ''}.js`;
    hosts.site.files['/index.html'] = page(
      `<script ${kind === 'module' ? 'type="module"' : ''} src="${script}"></script>`,
    );
    hosts.site.headers = {
      'content-security-policy': `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src ${scripts.origin}`,
    };
    const fetched: string[] = [];
    const visitor = await hosts.visit('/', (tab) => tab.on('request', (request) => fetched.push(request.url())));
    const parts = () => [...new Set(fetched.flatMap((url) => /\/(reader|pdf|workbook)\b/.exec(url)?.[1] ?? []))].sort();
    assert.deepEqual(parts(), []);
    for (const [format, bytes] of Object.entries(FILES)) {
      const values = await visitor.page.evaluate(`(async () => {
        const { readTables } = window.FarmElements ?? (await import('${script}'));
        const [{ records }] = await readTables(new File([new Uint8Array([${[...bytes]}])], 'rain'));
        return records.map(({ quantities: [{ value, unit, sure }] }) => [value, unit, sure].join());
      })()`);
      assert.deepEqual(values, ['12.5,mm,true', '0.4,mm,true'], format);
    }
    assert.deepEqual([parts(), visitor.errors], [['pdf', 'reader', 'workbook'], []]);
  });
