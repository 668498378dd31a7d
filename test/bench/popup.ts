import type { Page } from 'puppeteer-core';
import { launchChromium } from '../extension/driver/chromium.js';
import { setUpFarm, syncNow } from '../extension/driver/setup.js';
import { startFarmos } from '../farmos/index.js';
import { SEARCH_FLOOR } from './search-floor.js';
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

/** No text comes twice, since its records would be in memory the second time. */
const TYPED = [
  ...['tomato planting 51', 'ewe 477', 'bed 9001', 'tag-00128', 'kale', 'sqaush', 'carot 23', 'tool 12'],
  ...['lettuce planting 83', 'ewe 2918', 'bed 361', 'tag-07359', 'garlic', 'baen 66', '4242'],
];

async function keystrokes(page: Page) {
  const session = await page.createCDPSession();
  await session.send('Performance.enable');
  const threadTime = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')!.value;
  let used = await threadTime();
  await page.evaluate('watchPicker()');
  const [times, costs]: number[][] = [[], []];
  for (const text of TYPED) {
    for (const key of text) {
      await page.keyboard.type(key);
      const [ms, options] = (await page.evaluate('shown')) as number[];
      if (!options && text === 'kale') throw new Error('The picker shows nothing.');
      times.push(ms!);
      const now = await threadTime();
      costs.push(now - used);
      used = now;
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
  for (let run = 0; run < 15; run++) {
    await page.goto(new URL('popup.html', extension.options.tab.url()).href);
    ready.push((await page.evaluate('ready')) as number);
    await syncNow(extension);
  }
  const { times: keys = [], costs = [] } = counts.assets ? await keystrokes(page) : {};
  const heap = (await page.metrics()).JSHeapUsedSize! / 1e6;
  const floor: any = counts.assets && (await page.evaluate(SEARCH_FLOOR));
  const many = (await page.evaluate('saveMany(600)')) as number;
  await extension.close();
  await server.close();
  return { ready: median(ready), keys, costs, heap, many, floor };
}

export async function popup() {
  const [empty, full] = [await measure({ assets: 0, logs: 0 }), await measure({ assets: 10_000, logs: 20_000 })];
  const ms = (value: number) => `${value.toFixed(1)} ms`;
  console.log("\nThe extension's popup with 10,000 assets and 20,000 logs cached:");
  console.table({
    'Ready for typing, median of 15': {
      measured: `${ms(full.ready)}, ${(full.ready / empty.ready).toFixed(2)}x of ${ms(empty.ready)} when empty`,
      goal: '1.5x',
    },
    [`Keystroke to results, of ${full.keys.length}`]: {
      measured: `median ${ms(median(full.keys))}, 95th percentile ${ms(median(full.keys, 0.95))}`,
      goal: '16.7 ms',
    },
    'Processor time of the page’s thread for a key, with drawing': {
      measured: `median ${ms(median(full.costs))}, 95th percentile ${ms(median(full.costs, 0.95))}, first ${ms(full.costs[0])}`,
      goal: '',
    },
    'Keystrokes within one frame': {
      measured: `${Math.round((100 * full.keys.filter((time) => time <= 1000 / 60).length) / full.keys.length)}%`,
      goal: '95%',
    },
    'The first keystroke, while the index loads': { measured: ms(full.keys[0]!), goal: '100 ms' },
    'Bare: reading and laying out 20 records': {
      measured: `median ${ms(median(full.floor.keys))}, 95th percentile ${ms(median(full.floor.keys, 0.95))}`,
      goal: '',
    },
    'Bare: reading the index': { measured: ms(full.floor.index), goal: '' },
    'Heap after those, garbage included': { measured: `${full.heap.toFixed(0)} MB`, goal: '100 MB' },
    'Given 600 quantities, until they are saved': { measured: ms(full.many), goal: '' },
  });
}
