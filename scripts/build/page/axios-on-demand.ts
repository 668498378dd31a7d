// Stands in for axios in the scripts for pages, where it would take a sixth of the size budget. A request that asks
// nothing of axios but to call `fetch` goes there directly. Any other loads axios.
import type { AxiosRequestConfig } from 'axios';

interface Answer {
  status: number;
  headers: object;
  data: unknown;
}

const PLAIN_OPTIONS =
  /^(url|method|headers|data|signal|responseType|adapter|withCredentials|withXSRFToken|fetchOptions|validateStatus|timeout|maxRedirects)$/;

const isJson = (data: unknown) => Array.isArray(data) || (data as object | undefined)?.constructor === Object;

function plainHeaders(config: AxiosRequestConfig): Headers | undefined {
  const { adapter, data, responseType = 'text', timeout, validateStatus, withXSRFToken } = config;
  const entries = Object.entries(config.headers ?? {}).filter(([, value]) => value !== false);
  const isPlain =
    Object.entries(config).every(([name, value]) => value === undefined || PLAIN_OPTIONS.test(name)) &&
    adapter === 'fetch' &&
    validateStatus === null &&
    !timeout &&
    !withXSRFToken &&
    /^(text|arraybuffer)$/.test(responseType) &&
    entries.every(([, value]) => typeof value === 'string' && /^[ -~\x80-\xff]*$/.test(value));
  if (!isPlain) return undefined;
  const headers = new Headers();
  for (const [name, value] of entries) headers.set(name, value as string);
  // Without a type that fits, axios would choose one or convert the body.
  const type = headers.get('content-type');
  const needsNoConversion =
    data === undefined ||
    data instanceof URLSearchParams ||
    (type && data instanceof Blob) ||
    (type?.endsWith('json') && (isJson(data) || (typeof data === 'string' && /^[[{]/.test(data))));
  return needsNoConversion ? headers : undefined;
}

async function read(response: Response, { responseType }: AxiosRequestConfig): Promise<unknown> {
  if (responseType === 'arraybuffer') return response.arrayBuffer();
  const text = await response.text();
  try {
    return responseType ? text : JSON.parse(text);
  } catch {
    return text;
  }
}

async function request(config: AxiosRequestConfig): Promise<Answer> {
  const headers = plainHeaders(config);
  if (!headers) return (await import('axios')).default.request(config);
  const { url = '', method = 'GET', data } = config;
  const response = await fetch(url, {
    ...config.fetchOptions,
    method: method.toUpperCase(),
    headers,
    body: isJson(data) ? JSON.stringify(data) : data,
    signal: config.signal as AbortSignal | undefined,
    credentials: config.withCredentials ? 'include' : 'omit',
    redirect: config.maxRedirects === 0 ? 'manual' : 'follow',
  });
  return { status: response.status, headers: Object.fromEntries(response.headers), data: await read(response, config) };
}

export default { request };
