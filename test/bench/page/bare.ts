// The least that plain `fetch` calls need for the same work. They know how many records there are, and store nothing.
import { listFields } from '../../../core/sync/json-api/fields.js';
import { ANIMALS, expectCount, harvests, LOGS, SENT, timed, tokenFor } from './work.js';

const JSON_API = 'application/vnd.api+json';
const PAGE = 50;
let host: string;
let token: string;
let assetTypes: string[];

export async function open(login: any) {
  ({ host } = login);
  token = (await tokenFor(login)).access_token;
  const root = await fetch(`${host}/api`, { headers: { Authorization: `Bearer ${token}` } });
  assetTypes = Object.keys((await root.json()).links).filter((type) => type.startsWith('asset--'));
}

/** One half in each of two requests, since the server has two cores. */
async function inTwoBatches(parts: object[]): Promise<any[]> {
  const halves = [parts.slice(0, parts.length / 2), parts.slice(parts.length / 2)];
  const send = async (half: any[]) => {
    const blueprint = half.map((part, at) => ({
      ...part,
      requestId: `p${at}`,
      headers: { Accept: JSON_API, 'Content-Type': JSON_API },
      ...(part.body && at && { waitFor: [`p${at - 1}`] }),
    }));
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const answer = await fetch(`${host}/subrequests?_format=json`, {
      method: 'POST',
      headers,
      body: JSON.stringify(blueprint),
    });
    return Object.values<any>(await answer.json()).flatMap(({ body }) => JSON.parse(body).data ?? []);
  };
  return (await Promise.all(halves.map(send))).flat();
}

const pathOf = (type: string) => `${new URL(host).pathname.replace(/\/$/, '')}/api/${type.replace('--', '/')}`;

async function list(type: string, count: number, fields: string[]) {
  const pages = Array.from({ length: count / PAGE }, (_, page) => ({
    action: 'view',
    uri: `${pathOf(type)}?fields[${type}]=${fields}&sort=-drupal_internal__id&page[offset]=${page * PAGE}`,
  }));
  const records = await inTwoBatches(pages);
  expectCount(type, new Set(records.map(({ id }) => id)).size, count);
  return records;
}

const read = (type: string, count: number, fields: string[]) => timed(() => list(type, count, fields));

const ended = (request: any, event: string) =>
  new Promise<any>((resolve, reject) =>
    Object.assign(request, { [event]: () => resolve(request.result), onerror: reject }),
  );

const LOG = 'log--observation';

export const animals = () => read('asset--animal', ANIMALS, listFields('asset--animal'));
/** The least for a picker that works offline: it asks which types have assets, and stores them, with no index. */
export async function keptAnimals() {
  const opening = indexedDB.open(crypto.randomUUID());
  opening.onupgradeneeded = () => opening.result.createObjectStore('records', { keyPath: 'id' });
  const db: IDBDatabase = await ended(opening, 'onsuccess');
  return timed(async () => {
    const asks = assetTypes.map((type) => ({
      action: 'view',
      uri: `${pathOf(type)}?fields[${type}]=name&page[limit]=1`,
    }));
    const { type } = (await inTwoBatches(asks)).find((asset) => asset.type === 'asset--animal');
    const records = await list(type, ANIMALS, listFields(type));
    const transaction = db.transaction('records', 'readwrite', { durability: 'strict' });
    for (const { id, attributes } of records) transaction.objectStore('records').put({ id, attributes });
    await ended(transaction, 'oncomplete');
  }).finally(() => db.close());
}
export const listLogs = () => read(LOG, LOGS, listFields(LOG));
/** In one reading, and of the references only the two that these logs use. */
export const wholeLogs = () =>
  read(LOG, LOGS, [...listFields(LOG), 'notes', 'flag', 'geometry', 'data', 'created', 'changed', 'owner']);

export const send = (run: string) =>
  timed(async () => {
    const create = ({ type, id, ...attributes }: any, relationships?: object) => ({
      action: 'create',
      uri: pathOf(type),
      body: JSON.stringify({ data: { type, id, attributes, relationships } }),
    });
    const parts = harvests(run).flatMap(({ log, quantities }) => {
      const amounts = quantities.map((quantity) => ({ ...quantity, id: crypto.randomUUID() }));
      const quantity = { data: amounts.map(({ type, id }) => ({ type, id })) };
      return [...amounts.map((amount) => create(amount)), create(log, { quantity })];
    });
    expectCount('records', (await inTwoBatches(parts)).length, SENT * 3);
  });
