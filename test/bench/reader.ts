import { deflateRawSync } from 'node:zlib';
import { writeXlsx } from 'hucre/xlsx';
import puppeteer, { type Page } from 'puppeteer-core';
import { pdfOf, pdfOfStreams, placed } from '../core/tables/pdf-file.js';
import { serve } from '../demo/serve.js';
import { launchOptions } from '../support/browsers.js';

const HEADER = ['Time', ...Array.from({ length: 11 }, (_, at) => `T${at} (mm)`)];

const rowsOf = (count: number) =>
  Array.from({ length: count }, (_, row) => [
    new Date(Date.UTC(2024, 0, 1, row)).toISOString().slice(0, 16),
    ...HEADER.slice(1).map((_, column) => ((row * 37 + column * 101) % 5000) / 100),
  ]);

const html = (count: number) =>
  `<!doctype html><table>${[HEADER, ...rowsOf(count)].map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`;

function pdf(count: number) {
  const lines = rowsOf(count).map((row) => row.join('|'));
  const pages = Array.from({ length: count / 50 }, (_, at) =>
    placed([HEADER.join('|'), ...lines.slice(at * 50, at * 50 + 50)], 40, 45),
  );
  return pdfOf(...pages.map((page) => page.map(([text, x, y]) => [text, x, y, { size: 4 }] as any)));
}

const SOURCES: Record<string, (count: number) => unknown> = {
  CSV: (count) => [HEADER, ...rowsOf(count)].join('\n'),
  'Fixed width': (count) =>
    [HEADER, ...rowsOf(count)].map((row) => row.map((cell) => `${cell}`.padStart(18)).join('')).join('\n'),
  XLSX: (count) => writeXlsx({ sheets: [{ name: 'Log', rows: [HEADER, ...rowsOf(count)] }] }),
  'Saved page': html,
  'Open page': html,
  PDF: pdf,
};

/** Four gigabytes of spaces in four megabytes: blocks that each stand alone, one after another. */
const packed = () => Buffer.concat(Array(400).fill(deflateRawSync(Buffer.alloc(1e7, 32), { finishFlush: 3 })));

/** A zip with one such file, which says that it is small. */
function lyingZip() {
  const [data, name] = [packed(), Buffer.from('xl/worksheets/sheet1.xml')];
  const [local, entry, end] = [Buffer.alloc(30), Buffer.alloc(46), Buffer.alloc(22)];
  const put = (into: Buffer, fields: Record<number, number>) =>
    Object.entries(fields).forEach(([at, value]) => into.writeUInt32LE(value, +at));
  put(local, { 0: 0x04034b50, 8: 8, 18: data.length, 22: 10, 26: name.length });
  put(entry, { 0: 0x02014b50, 10: 8, 20: data.length, 24: 10, 28: name.length });
  put(end, { 0: 0x06054b50, 8: 0x10001, 12: 46 + name.length, 16: 30 + name.length + data.length });
  return Buffer.concat([local, name, data, entry, name, end]);
}

const TOO_LARGE: Record<string, () => unknown> = {
  'CSV of 1.2 million rows': () => `Tag,Weight\n${'A1,40.5\n'.repeat(1_200_000)}`,
  'CSV of 5,000 columns': () => `${'1,'.repeat(5000)}\n`.repeat(1000),
  'CSV of 30 million cells': () => `${'1,'.repeat(500)}\n`.repeat(60_000),
  'Saved page of 1.2 million rows': () => `<table>${'<tr><td>A1<td>40.5'.repeat(1_200_000)}`,
  'PDF of 5,000 pages': () => pdfOfStreams(Array(5000).fill('')),
  'XLSX that unpacks to 4 GB': lyingZip,
  'PDF that unpacks to 4 GB': () => pdfOfStreams([`\x78\x9c${packed().toString('latin1')}`], '/Filter/FlateDecode'),
};

/** Reads `window.source`, and gives the processor time of the page's thread, its longest task, and what the result holds. */
async function measure(page: Page) {
  const session = await page.createCDPSession();
  const heap = () =>
    session.send('HeapProfiler.collectGarbage').then(async () => (await session.send('Runtime.getHeapUsage')).usedSize);
  await page.evaluate('window.result = undefined');
  const before = await heap();
  await page.tracing.start({ categories: ['toplevel', 'blink.user_timing'] });
  const outcome = await page.evaluate(`performance.mark('reading'), import('/farm-elements.js')
    .then(({ readTables }) => readTables(source))
    .then((tables) => (window.result = tables).flatMap(({ records }) => records).length, ({ code }) => code)`);
  const { traceEvents } = JSON.parse(Buffer.from((await page.tracing.stop())!).toString());
  const { tid, pid } = traceEvents.find(({ name }: any) => name === 'reading');
  const tasks: number[] = traceEvents
    .filter((event: any) => event.tid === tid && event.pid === pid && event.name.endsWith('::RunTask'))
    .map(({ tdur = 0 }) => tdur / 1000);
  const ms = tasks.reduce((sum, task) => sum + task, 0);
  return {
    outcome,
    ms,
    longest: tasks.reduce((most, task) => Math.max(most, task), 0),
    megabytes: ((await heap()) - before) / 1e6,
  };
}

/** `readTables` of the built page script. The first, smaller table of each kind includes loading the reader. */
export async function reader() {
  const files: Record<string, any> = { '/index.html': '<!doctype html><meta charset="utf-8">' };
  const site = await serve({ files, folders: { '/': process.env.BROWSER_DIR ?? 'dist/browser' } });
  const browser = await puppeteer.launch(launchOptions('chromium'));
  const page = await browser.newPage();
  const visit = () =>
    page.goto(`${site.origin}/index.html`).then(() => page.evaluate("import('/farm-elements.js').then(() => {})"));
  const hand = async (content: any, open = false) => {
    files['/table.bin'] = Buffer.from(await content);
    const take = open
      ? 'text().then((text) => ((document.body.innerHTML = text), document.body.offsetHeight, document))'
      : "blob().then((blob) => new File([blob], 'table'))";
    await page.evaluate(
      `fetch('/table.bin').then((answer) => answer.${take}).then((source) => { window.source = source; })`,
    );
    await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))');
  };
  const ms = (figure: number) => `${figure.toFixed(0)} ms`;

  const read: Record<string, object> = {};
  for (const [kind, make] of Object.entries(SOURCES)) {
    await visit();
    for (const count of [1000, 10_000]) {
      await hand(make(count), kind === 'Open page');
      const { outcome, ...cost } = await measure(page);
      if (outcome !== count) throw new Error(`${kind} of ${count} rows gave ${outcome}.`);
      read[`${kind}, ${count} rows`] = {
        time: ms(cost.ms),
        'longest task': ms(cost.longest),
        kept: `${cost.megabytes.toFixed(1)} MB`,
      };
    }
  }
  console.log('\nReading 12 columns, in processor time:');
  console.table(read);

  const refused: Record<string, object> = {};
  await visit();
  for (const [name, make] of Object.entries(TOO_LARGE)) {
    await hand(make());
    const { outcome, ...cost } = await measure(page);
    if (outcome !== 'limit') throw new Error(`${name} gave ${outcome}.`);
    refused[name] = { 'refused in': ms(cost.ms), 'longest task': ms(cost.longest) };
  }
  console.table(refused);
  await browser.close();
  await site.stop();
}
