import type { Flat } from './control/records.js';

const JSON_API = 'application/vnd.api+json';

export interface Login {
  url: string;
  username: string;
  password: string;
  clientId: string;
}

export interface Answer {
  status: number;
  /** Parsed, if it is JSON. */
  body: any;
}

type Fields = Record<string, unknown>;

const pathOf = (type: string, id?: string) => `/api/${type.replace('--', '/')}${id ? `/${id}` : ''}`;

function flatten({ id, type, attributes, relationships = {} }: any): Flat {
  const links = Object.entries<{ data: unknown }>(relationships).map(([name, { data }]) => [name, data]);
  return { id, type, ...attributes, ...Object.fromEntries(links) };
}

function toAnswer(status: number, text: string): Answer {
  try {
    return { status, body: JSON.parse(text) };
  } catch {
    return { status, body: text };
  }
}

function bodyOf({ status, body }: Answer, what: string) {
  if (status < 300) return body;
  throw new Error(`${what} answered ${status}: ${JSON.stringify(body.errors ?? body).slice(0, 500)}`);
}

/** A plain JSON:API client that shares no code with the product, so that tests can see what a server really holds. */
export function createClient(
  { url, username, password, clientId }: Login,
  send: typeof fetch = (...args) => fetch(...args),
) {
  let token: Promise<string> | undefined;
  const schemas = new Map<string, any>();

  async function signIn(): Promise<string> {
    const scope = 'farm_manager farm_worker farm_viewer';
    const body = new URLSearchParams({ grant_type: 'password', client_id: clientId, username, password, scope });
    const response = await send(`${url}/oauth/token`, { method: 'POST', body });
    return bodyOf(toAnswer(response.status, await response.text()), `Signing in to ${url} as ${username}`).access_token;
  }

  async function authorized(path: string, init: RequestInit = {}, again = true): Promise<Response> {
    token ??= signIn();
    const bearer = await token.catch((error: unknown) => {
      token = undefined;
      throw error;
    });
    const response = await send(url + path, {
      ...init,
      headers: { ...init.headers, authorization: `Bearer ${bearer}` },
    });
    if (response.status !== 401 || !again) return response;
    token = undefined;
    return authorized(path, init, false);
  }

  /** Any request, with a path below the farm's address. An error status is given back, not thrown. */
  async function request(
    method: string,
    path: string,
    body?: unknown,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const content = body instanceof Uint8Array ? (body as BodyInit) : JSON.stringify(body);
    const type = body === undefined ? undefined : { 'content-type': JSON_API };
    const response = await authorized(path, { method, body: content, headers: { ...type, ...headers } });
    return toAnswer(response.status, await response.text());
  }

  const read = async (path: string) => bodyOf(await request('GET', path), `GET ${path}`);

  async function toDocument(type: string, { id, ...fields }: Fields) {
    if (!schemas.has(type)) schemas.set(type, await read(`${pathOf(type)}/resource/schema`));
    const references = schemas.get(type).definitions.relationships.properties;
    const identify = (ref: any): unknown =>
      Array.isArray(ref) ? ref.map(identify) : ref && { type: ref.type, id: ref.id };
    const entries = Object.entries(fields);
    const attributes = Object.fromEntries(entries.filter(([name]) => !references[name]));
    const links = entries
      .filter(([name]) => references[name])
      .map(([name, value]) => [name, { data: identify(value) }]);
    return { data: { type, id, attributes, relationships: Object.fromEntries(links) } };
  }

  /** Gives undefined for a record that is not there. */
  async function get(type: string, id: string): Promise<Flat | undefined> {
    const answer = await request('GET', pathOf(type, id));
    return answer.status === 404 ? undefined : flatten(bodyOf(answer, `Reading ${type}`).data);
  }

  return {
    request,
    get,
    /** All pages. `query` is a query string, or values that fields must equal: `{ name: 'Kale', 'asset.id': id }`. */
    async list(type: string, query: string | Record<string, string | number> = ''): Promise<Flat[]> {
      const search = new URLSearchParams(
        typeof query === 'string'
          ? query
          : Object.entries(query).map(([path, value]) => [`filter[${path}]`, String(value)]),
      );
      const records: Flat[] = [];
      for (let next: string | undefined = `?${search}`; next;) {
        const { data, links } = await read(pathOf(type) + next);
        records.push(...data.map(flatten));
        next = links.next && new URL(links.next.href).search;
      }
      return records;
    },
    /** Values go as the API takes them. A reference is anything with `type` and `id`. */
    async create(type: string, fields: Fields = {}): Promise<Flat> {
      return flatten(
        bodyOf(await request('POST', pathOf(type), await toDocument(type, fields)), `Creating ${type}`).data,
      );
    },
    async update(type: string, id: string, fields: Fields): Promise<Flat> {
      const document = await toDocument(type, { ...fields, id });
      if (typeof window === 'undefined')
        return flatten(bodyOf(await request('PATCH', pathOf(type, id), document), `Updating ${type}`).data);
      // CORS allows no PATCH.
      const uri = new URL(url + pathOf(type, id)).pathname;
      const part = {
        requestId: 'edit',
        action: 'update',
        uri,
        headers: { 'Content-Type': JSON_API },
        body: JSON.stringify(document),
      };
      const { edit } = bodyOf(
        await request('POST', '/subrequests?_format=json', [part], { 'content-type': 'application/json' }),
        'The batch',
      );
      return flatten(bodyOf(toAnswer(Number(edit.headers.status), edit.body), `Updating ${type}`).data);
    },
    async remove(type: string, id: string): Promise<void> {
      bodyOf(await request('DELETE', pathOf(type, id)), `Deleting ${type}`);
    },
    /** Gives the new file. */
    async attach(type: string, id: string, field: string, name: string, bytes: Uint8Array): Promise<Flat> {
      const headers = { 'content-type': 'application/octet-stream', 'content-disposition': `file; filename="${name}"` };
      return flatten(
        bodyOf(await request('POST', `${pathOf(type, id)}/${field}`, bytes, headers), `Uploading ${name}`).data.at(-1),
      );
    },
    async fileBytes(id: string): Promise<Uint8Array> {
      const { data } = await read(pathOf('file--file', id));
      const response = await authorized(data.attributes.uri.url.slice(new URL(url).pathname.replace(/\/$/, '').length));
      if (!response.ok) throw new Error(`Downloading ${data.attributes.filename} answered ${response.status}.`);
      return new Uint8Array(await response.arrayBuffer());
    },
  };
}
