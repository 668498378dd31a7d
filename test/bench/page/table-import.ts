import '../../../components/forms/table-import/table-import.js';
import { createFarm, type Farm } from '../../../core/index.js';
import { expectCount, timed } from './work.js';

const COLUMNS =
  'Rain (mm),Low (°C),High (°C),Soil (°C),Humidity (%),Wind (km/h),Gust (km/h),Pressure (hPa),Sun (h),Evaporation (mm),Moisture (%),Level (cm)';

let farm: Farm;
let element: HTMLElementTagNameMap['farm-table-import'];
let file: File;
let rows: number;
let longest = 0;

// The browser reports only tasks of more than 50 ms.
new PerformanceObserver((tasks) => {
  for (const { duration } of tasks.getEntries()) longest = Math.max(longest, duration);
}).observe({ type: 'longtask' });

const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

async function shown(selector: string) {
  while (!element.shadowRoot!.querySelector(selector)) {
    const refusal = element.shadowRoot!.querySelector('[role=alert]');
    if (refusal) throw new Error(refusal.textContent!);
    await new Promise((done) => setTimeout(done, 20));
  }
  await frame();
}

async function step(work: () => Promise<unknown>) {
  longest = 0;
  const ms = await timed(work);
  await new Promise((done) => setTimeout(done, 300));
  return { ms, longest };
}

/** A new device, and a file with a row for each hour. */
export async function open({ host, username, password }: any, count: number) {
  farm = createFarm({ host, storagePrefix: crypto.randomUUID(), autoSync: false });
  await farm.auth.signIn({ username, password });
  await farm.sync();
  rows = count;
  const line = (at: number) => [
    new Date(Date.UTC(2023, 0, 1, at)).toISOString().slice(0, 16).replace('T', ' '),
    ...COLUMNS.split(',').map((_, column) => (((at * 37 + column * 101) % 900) / 10).toFixed(1)),
  ];
  file = new File(
    [`Time (UTC),${COLUMNS}\n`, ...Array.from({ length: rows }, (_, at) => `${line(at)}\n`)],
    'station.csv',
  );
  element = Object.assign(document.createElement('farm-table-import'), { farm });
  document.body.replaceChildren(element);
  await shown('[part=drop]');
}

export const review = () =>
  step(async () => {
    element.source = file;
    await shown('[part=summary]');
  });

/** The farm's answer on earlier imports is no part of the time to save. */
export async function answered() {
  while (element.shadowRoot!.querySelector('.loading')) await frame();
}

export async function save() {
  const summary = element.shadowRoot!.querySelector('[part=summary]')!.textContent!;
  if (!summary.includes('12 values each')) throw new Error(summary);
  const result = await step(async () => {
    element.shadowRoot!.querySelector<HTMLElement>('[part=save]')!.click();
    await shown('[part=saved]');
  });
  expectCount('saved logs', farm.status.waiting, rows);
  return result;
}

const done = <T>(request: IDBRequest<T>) =>
  new Promise<T>((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

let bare: { database: IDBDatabase; records: unknown[] };

/** Takes the rows that the import stored, and opens an empty database with the same indexes. */
export async function copyRows() {
  const names = (await indexedDB.databases()).map(({ name }) => name!);
  const all = await Promise.all(names.map((name) => done(indexedDB.open(name))));
  const own = all.find(({ objectStoreNames }) => objectStoreNames.contains('records'))!;
  const source = own.transaction('records').objectStore('records');
  const indexes = [...source.indexNames].map((name) => source.index(name));
  const records = await done(source.index('unsent').getAll());
  expectCount('stored rows', records.length > rows * 13 ? rows : 0, rows);
  const opening = indexedDB.open('bare');
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore('records', { keyPath: 'id' });
    for (const { name, keyPath, multiEntry } of indexes) store.createIndex(name, keyPath, { multiEntry });
  };
  bare = { database: await done(opening), records };
}

/** The floor under the time to save: IndexedDB alone, given those rows ready made. */
export const bareWrites = () =>
  step(async () => {
    const transaction = bare.database.transaction('records', 'readwrite', { durability: 'strict' });
    for (const record of bare.records) transaction.objectStore('records').put(record);
    await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
  });
