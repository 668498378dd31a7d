import { expect } from '@open-wc/testing';
import { readTables } from '../../../core/index.js';
import { snapshotTables } from '../../../core/tables/sources/page/snapshot.js';
import { fileOf, read } from '../tables/support.js';

const cells = (...rows: string[]) => rows.map((row) => `<tr><td>${row.replaceAll('|', '<td>')}`).join('');
const boxes = (texts: string) =>
  texts
    .split('|')
    .map((text) => `<div>${text}</div>`)
    .join('');

const PAGES: Record<string, [html: string, ...records: string[]]> = {
  'merged headings, and the header again at the foot': [
    `<table><tr><th rowspan=2>Date<th colspan=2>Temperature (ºF)<tr><th>Max<th>Min${cells('2024-05-17|70|50')}
    <tr><th rowspan=2>Date<th>Max<th>Min<tr><th colspan=2>Temperature (ºF)</table>`,
    '2024-05-17 Temperature Max=70 °F; Temperature Min=50 °F',
  ],
  'a date that is merged down its rows': [
    `<table>${cells('Date|Bed|Kale (kg)')}<tr><td rowspan=2>2024-05-17<td>A<td>2${cells('B|3')}</table>`,
    '2024-05-17 [A] Kale=2 kg',
    '2024-05-17 [B] Kale=3 kg',
  ],
  'no text that CSS keeps out of sight': [
    `<style>.a{display:none}.b{position:absolute;left:-9999px}.c{position:absolute;width:1px;height:1px;overflow:hidden}
    .d{font-size:0}.e{opacity:0}td .f{visibility:hidden}.f{visibility:visible}</style>
    <table>${cells('Plot|Rain (mm)', `A|12${[...'abcdef'].map((name) => `<span class=${name}>5</span>`).join('')}<b hidden>5</b>`)}
    <tr style="display:none"><td>B<td>9</table>`,
    '[A] Rain=12 mm',
  ],
  'a minus sign and a unit that CSS draws': [
    `<style>.cold::before{content:"\\2212"}.cold:after{content:attr(data-unit)}</style>
    <table>${cells('Plot|Low', 'A|<span class=cold data-unit=" °C">4</span>')}</table>`,
    '[A] Low=-4 °C',
  ],
  'no price that is struck out': [
    `<style>.was{text-decoration:line-through}</style>
    <table>${cells('Crop|Bid ($/bu)', 'Corn|<span class=was>$4.50</span> <s>$4.40</s> $4.25')}</table>`,
    '[Corn] Bid=4.25 $/bu',
  ],
  'a footnote apart from its figure': [`<table>${cells('Plot|pH', 'A|6.5<sup>1</sup>')}</table>`, '[A] pH=6.5 ?marked'],
  'a table inside one that lays out the page, with its month in a heading': [
    `<table><tr><td>Menu<td><h2>May 2024</h2><table>${cells('Day|Rain (mm)', '17|2')}</table></table><p>Last modified 7 February 2012`,
    '2024-05-17 Rain=2 mm',
  ],
  'a header in a table of its own': [
    `<table><tr><th>Tag<th>Weight (kg)</table><div><table>${cells('A1|40')}</table></div>`,
    '[A1] Weight=40 kg',
  ],
  'an ARIA grid': [
    `<div role=grid><div role=row><span role=columnheader>Tag</span><span role=columnheader>Age</span><span role=columnheader>Weight (kg)</span></div>
    <div role=rowgroup><div role=row><span role=gridcell>A1</span><span role=gridcell aria-colindex=3>40</span></div></div></div>`,
    '[A1] Weight=40 kg',
  ],
  'a CSS grid': [
    `<div style="display:grid;grid-template-columns:repeat(2,1fr)">${boxes('Tag|Weight (kg)|A1|40|A2|45')}</div>`,
    '[A1] Weight=40 kg',
    '[A2] Weight=45 kg',
  ],
  'rows of flex boxes': [
    `<style>.row{display:flex}</style><div><div class=row>${boxes('Tag|Weight (kg)')}</div><div class=row>${boxes('A1|40')}</div></div>`,
    '[A1] Weight=40 kg',
  ],
  'a list of terms': [
    '<p>Sampled: 17 May 2024<dl><dt>pH<dd>6.5<dt>Potassium<dd>120 ppm</dl>',
    '2024-05-17 pH=6.5; Potassium=120 ppm',
  ],
  'text of fixed width, with its year on the page': [
    '<p>Data for 18 May 2024</p><pre>Date    <b>Stage</b>\n           ft\n05/17    6.01\n05/18    6.20</pre>',
    '2024-05-17 Stage=6.01 ft',
    '2024-05-18 Stage=6.2 ft',
  ],
};

describe('reading the tables of a page', () => {
  let host: HTMLElement;
  const show = (html: string) => Object.assign(host, { innerHTML: html });
  beforeEach(() => (host = document.body.appendChild(document.createElement('main'))));
  afterEach(() => host.remove());

  for (const [what, [html, ...records]] of Object.entries(PAGES)) {
    it(`reads ${what}`, async () => expect(await read(show(html))).to.deep.equal(records));
    it(`reads ${what}, once saved`, async () =>
      expect(await read(fileOf(`<!doctype html>${html}`))).to.deep.equal(records));
  }

  it('reads a table in a shadow root, with what was typed into it', async () => {
    const root = show('<div></div>').firstElementChild!.attachShadow({ mode: 'open' });
    root.innerHTML = `<table>${cells('Tag|Weight (kg)', 'A1|<input value=1>')}</table>`;
    root.querySelector('input')!.value = '40';
    expect(await read(document)).to.deep.equal(['[A1] Weight=40 kg']);
  });

  it('takes only the selected rows, under their header and section, as plain JSON', async () => {
    show(
      `<table>${cells('Test|Result (ppm)', 'Topsoil', 'K|120', 'Subsoil', 'P|9', 'K|80', 'Mg|60')}</table><table>${cells('Tag|kg', 'A1|40')}</table>`,
    );
    const rows = host.querySelectorAll('tr');
    const range = new Range();
    range.setStart(rows[5].cells[0], 0);
    range.setEnd(rows[6].cells[0], 0);
    const snapshot = JSON.parse(JSON.stringify(await snapshotTables(document, { ranges: [range] })));
    expect(snapshot.sheets.map((sheet) => sheet.rows)).to.deep.equal([
      [['Test', 'Result (ppm)'], ['Subsoil'], ['K', '80']],
    ]);
  });

  it('runs no script of a saved page, and loads nothing for it', async () => {
    const ran = 'window.savedPageRan=true';
    const html = `<!doctype html><link rel=stylesheet href=/saved-a><style>@import "/saved-b";td{background:url(/saved-c)}</style>
      <script>${ran}</script><script src=/saved-d></script><img src=/saved-e onerror="${ran}"><iframe src=/saved-f></iframe>
      <video src=/saved-g></video><table>${cells('Tag|Weight (kg)', 'A1|40')}</table>`;
    performance.clearResourceTimings();
    expect(await readTables(fileOf(html))).to.have.length(1);
    await (await fetch('/saved-control')).text();
    await new Promise((resolve) => setTimeout(resolve, 200));
    const loaded = performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname);
    expect([(window as any).savedPageRan, loaded.filter((path) => path.startsWith('/saved'))]).to.deep.equal([
      undefined,
      ['/saved-control'],
    ]);
  });
});

it('tells tables with one header apart by the line above each', async () => {
  const bids = (crop: string) => `<div>${crop}</div><table>${cells('Delivery|Cash price', 'Spot|4.25')}</table>`;
  const tables = await readTables(bids('Corn') + bids('Soybeans'));
  expect(tables.map(({ title }) => title)).to.deep.equal(['Corn', 'Soybeans']);
});
