import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { launchChromium } from '../extension/driver/chromium.js';
import { setUpFarm, syncNow } from '../extension/driver/setup.js';
import { startFarmos } from '../farmos/index.js';
import { median } from './stage.js';

/** Runs in the page from its start. It notes when the form can be typed in, and how long each key takes to show results. */
const STOPWATCH = `
  const find = (root, selector) => {
    for (const node of root.querySelectorAll('*')) {
      const found = node.matches(selector) ? node : node.shadowRoot && find(node.shadowRoot, selector);
      if (found) return found;
    }
  };
  window.ready = new Promise((resolve) => {
    const look = () => {
      const form = find(document, 'farm-log-form');
      if (form?.shadowRoot && find(form.shadowRoot, 'input[type=text], textarea')?.checkVisibility()) resolve(performance.now());
      else setTimeout(look);
    };
    look();
  });
  window.saveMany = async (count) => {
    const form = find(document, 'farm-log-form');
    const started = performance.now();
    form.value = { quantity: Array.from({ length: count }, (_, value) => ({ value, units: 'kg' })) };
    const log = await form.submit();
    if (log.relationships.quantity.length !== count) throw new Error('Not all of the quantities were saved.');
    return performance.now() - started;
  };
  // The floor: a plain input that lays out 30 new lines for each key, and searches nothing.
  window.watchPlainInput = () => {
    const box = document.body.appendChild(Object.assign(document.createElement('div'), { popover: 'manual' }));
    const [input, list] = ['input', 'div'].map((tag) => box.appendChild(document.createElement(tag)));
    box.showPopover();
    input.focus();
    let pressed;
    input.addEventListener('keydown', ({ key, timeStamp }) => ((pressed = timeStamp), key === 'Escape' && (input.value = '')));
    input.addEventListener('input', () => {
      list.replaceChildren(...Array.from({ length: 30 }, (_, at) => Object.assign(document.createElement('p'), { textContent: input.value + at })));
      window.shown = [(list.getBoundingClientRect(), performance.now() - pressed), list.children.length];
    });
  };
  window.watchPicker = () => {
    const picker = find(document, 'farm-asset-picker');
    picker.focus();
    const input = picker.shadowRoot.querySelector('input');
    let pressed;
    input.addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp));
    // After the picker's own listener, and with no task in between, which Chromium would hold back for a frame.
    input.addEventListener('input', () => {
      window.shown = picker.searching
        .then(() => picker.updateComplete)
        .then(() => [(picker.getBoundingClientRect(), performance.now() - pressed), picker.shadowRoot.querySelectorAll('[role=option]').length]);
    });
  };`;

const TYPED = [
  ...['tomato planting 51', 'ewe 477', 'bed 9001', 'tag-00128', 'kale', 'sqaush', 'carot 23', 'tool 12'],
  ...['lettuce planting 83', 'ewe 2918', 'bed 361', 'tag-07359', 'garlic', 'baen 66', '4242'],
];

async function keystrokes(page: Page, texts: string[], between = 0, watch = 'watchPicker') {
  const session = await page.createCDPSession();
  await session.send('Performance.enable');
  const threadTime = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value;
  let used = await threadTime();
  await page.evaluate(`${watch}()`);
  const [times, costs]: number[][] = [[], []];
  for (const text of texts) {
    for (const key of text) {
      await page.keyboard.type(key);
      const [ms, options] = (await page.evaluate('shown')) as number[];
      if (!options && 'kale'.startsWith(text)) throw new Error('The picker shows nothing.');
      times.push(ms!);
      const now = await threadTime();
      costs.push(now - used);
      used = now;
      if (between) await pause(between);
    }
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
  }
  return { times, costs };
}

async function measure(counts: { assets: number; logs: number }) {
  const server = await startFarmos({ empty: true });
  server.populate({ ...counts, days: 80, moves: true });
  const extension = await launchChromium();
  await setUpFarm(extension, { url: server.url }, 900_000);
  await syncNow(extension);
  // A real popup cannot be timed from its start, so its page is opened in a tab.
  const page = await extension.browser.newPage();
  await page.setViewport({ width: 380, height: 600 });
  await page.evaluateOnNewDocument(STOPWATCH);
  const ready: number[] = [];
  const [firsts, keys, hurried, costs]: number[][] = [[], [], [], []];
  for (let run = 0; run < 15; run++) {
    await page.goto(new URL('popup.html', extension.options.tab.url()).href);
    ready.push((await page.evaluate('ready')) as number);
    // As on a working farm, the stored index is a little behind the records.
    server.create('log--activity', { name: 'Since' });
    await syncNow(extension);
    if (!counts.assets) continue;
    const isHurried = run % 5 === 3;
    const typed = await keystrokes(page, run % 5 >= 3 ? TYPED : ['k'], isHurried ? 0 : 100);
    firsts.push(typed.times[0]);
    (isHurried ? hurried : keys).push(...typed.times.slice(1));
    costs.push(...typed.costs.slice(1));
  }
  const heap = (await page.metrics()).JSHeapUsedSize! / 1e6;
  const floor = (await keystrokes(page, TYPED, 0, 'watchPlainInput')).times;
  const many = (await page.evaluate('saveMany(600)')) as number;
  await extension.close();
  await server.close();
  return { ready: median(ready), firsts, keys, hurried, floor, costs, heap, many };
}

export async function popup() {
  const [empty, full] = [await measure({ assets: 0, logs: 0 }), await measure({ assets: 10_000, logs: 20_000 })];
  const ms = (value: number) => `${value.toFixed(1)} ms`;
  const spread = (values: number[]) => `median ${ms(median(values))}, 95th percentile ${ms(median(values, 0.95))}`;
  console.log("\nThe extension's popup with 10,000 assets and 20,000 logs cached:");
  console.table({
    'Ready for typing, median of 15': {
      measured: `${ms(full.ready)}, ${(full.ready / empty.ready).toFixed(2)}x of ${ms(empty.ready)} when empty`,
      goal: '1.5x',
    },
    [`Keystroke to results, of ${full.keys.length}, 0.1 s apart`]: { measured: spread(full.keys), goal: '16 ms' },
    'The same with no pause between keys': { measured: spread(full.hurried), goal: '16 ms' },
    'The floor of that: a plain input and 30 lines': { measured: spread(full.floor), goal: '' },
    'Processor time of the page’s thread for a key, with drawing': {
      measured: spread(full.costs),
      goal: '',
    },
    'The first keystroke, while the index loads, of 15': {
      measured: `median ${ms(median(full.firsts))}, slowest ${ms(Math.max(...full.firsts))}`,
      goal: '100 ms',
    },
    'Heap after those, garbage included': { measured: `${full.heap.toFixed(0)} MB`, goal: '100 MB' },
    'Given 600 quantities, until they are saved': { measured: ms(full.many), goal: '' },
  });
}
