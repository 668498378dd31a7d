import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { createFarm, type Farm, type LocalFarm } from '../../../../core/index.js';
import { createClient } from '../../../farmos/client.js';
import { createFarmos } from '../../../farmos/index.js';
import { LOG, QUANTITY, TOOL, UNIT } from './facts.js';

const REAL = process.env.FARMOS_URL?.replace(/\/+$/, '');
const HOST = REAL ?? 'https://farm.example';
const clientId = process.env.FARMOS_CLIENT_ID ?? 'farm';

/** One farmOS, and the farms that a schedule opens. The stand-in is called directly, which is quicker than a socket. */
export class World {
  readonly office;
  isOffline = false;
  private readonly handle: (request: Request) => Promise<Response>;
  private readonly open: Farm[] = [];

  constructor(version: 3 | 4) {
    globalThis.indexedDB = new IDBFactory();
    const standIn = REAL ? undefined : createFarmos({ version, empty: true, bundles: [LOG, QUANTITY, UNIT, TOOL] });
    this.handle = (request) => (standIn ? standIn.handle(request) : fetch(request));
    const login = { url: HOST, username: 'manager', password: 'manager', clientId };
    this.office = createClient(login, (url, init) => this.handle(new Request(url, init)));
  }

  async localFarm(): Promise<LocalFarm> {
    const farm = createFarm({ local: 'farm', storagePrefix: crypto.randomUUID() });
    this.open.push(farm);
    await farm.ready;
    return farm;
  }

  /** A phone's connection to the farmOS, with nobody signed in. */
  connection(): Farm {
    const adapter = async ({ url, method, headers, data }: any): Promise<any> => {
      if (this.isOffline) throw new Error('There is no signal.');
      const response = await this.handle(
        new Request(url, { method: method.toUpperCase(), headers: headers.toJSON(), body: data }),
      );
      return { status: response.status, headers: Object.fromEntries(response.headers), data: await response.text() };
    };
    const farm = createFarm({ host: HOST, clientId, adapter, autoSync: false, storagePrefix: crypto.randomUUID() });
    this.open.push(farm);
    return farm;
  }

  close(): void {
    for (const farm of this.open) farm.close();
  }
}
