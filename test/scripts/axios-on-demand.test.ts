import axios from 'axios';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { after, before, test } from 'node:test';
import onDemand from '../../scripts/build/page/axios-on-demand.js';

let received: object[] = [];
const server = createServer(async (request, response) => {
  const { url, method, headers } = request;
  received.push({ url, method, headers, body: (await buffer(request)).toString('latin1') });
  const query = new URL(url!, 'http://127.0.0.1').searchParams;
  response.writeHead(Number(query.get('status') ?? 200), { 'Retry-After': '3', location: '/?body=moved' });
  response.end(query.get('body') ?? '{"a":"ü"}');
});
before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
after(() => (server.closeAllConnections(), server.close()));

const json = (type = 'application/vnd.api+json') => ({ method: 'POST', headers: { 'Content-Type': type } });

const DIRECT = {
  'a read': {},
  'an error page': { url: '?status=500&body=<h1>' },
  'an empty answer': { url: '?status=204&body=', method: 'delete' },
  'a redirect that is not followed': { url: '?status=302' },
  'a redirect that is followed': { url: '?status=302', maxRedirects: 5 },
  'text that looks like JSON': { url: '?body=12', responseType: 'text' },
  'a download': { responseType: 'arraybuffer' },
  'a record': { ...json(), data: { name: 'Grünkohl 🥬', none: undefined } },
  'a batch': { ...json('application/json'), data: '[{"a":1}]' },
  'a token request': { method: 'POST', data: new URLSearchParams({ password: 'a&b ü' }) },
  'an upload': {
    method: 'POST',
    data: new Blob([new Uint8Array([0, 255])]),
    headers: { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'file; filename="Ã¼.png"' },
  },
};

const BY_AXIOS = {
  params: { params: { page: { limit: 1 } } },
  'a body with no type': { method: 'POST', data: { a: 1 } },
  'text to be quoted as JSON': { ...json('application/json'), data: 'plain' },
  'a header that is not bytes': { headers: { 'X-Name': '🥬 kale' } },
  'a progress callback': { onDownloadProgress: () => {} },
  'an adapter of the caller’s': { adapter: async (config) => ({ status: 201, data: 'own', headers: {}, config }) },
};

/** With the options that core gives every request. */
async function exchange(client, { url = '', headers = {}, ...more }: any) {
  received = [];
  const answer = await client.request({
    url: `http://127.0.0.1:${(server.address() as any).port}/${url}`,
    adapter: 'fetch',
    headers: { Accept: 'application/vnd.api+json', ...headers, 'User-Agent': false },
    withCredentials: false,
    withXSRFToken: false,
    fetchOptions: { cache: 'no-store' },
    validateStatus: null,
    timeout: 0,
    maxRedirects: 0,
    ...more,
  });
  // The two spell the form's charset differently.
  const sent = JSON.stringify(received).replace('UTF-8', 'utf-8');
  return {
    sent,
    status: answer.status,
    data: answer.data,
    wait: answer.headers['retry-after'],
    byAxios: 'config' in answer,
  };
}

for (const [cases, byAxios] of [
  [DIRECT, false],
  [BY_AXIOS, true],
] as const) {
  for (const [name, config] of Object.entries(cases)) {
    test(`in the page scripts, ${name} goes ${byAxios ? 'through' : 'without'} axios, with the same result`, async () => {
      assert.deepEqual(await exchange(onDemand, config), { ...(await exchange(axios, config)), byAxios });
    });
  }
}
