import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { createFarm, type Entity, type Farm } from '../../../../core/index.js';
import { createFarmos } from '../../../farmos/index.js';
import { Ledger } from './ledger.js';

export const LOG = 'log--observation';
export const UNIT = 'taxonomy_term--unit';
const HOST = 'https://farm.example';

/** What becomes of one request. A function runs while the request is under way. */
export type Fate =
  | 'fine'
  | 'lose-request'
  | 'lose-answer'
  | 'killed-before'
  | 'killed-after'
  | 'fails-after'
  | (() => Promise<void> | void);

/** A phone, with a network that does as it is told. */
export class Phone {
  farm!: Farm;
  /** A log as it was when a form was opened on it. */
  form?: Entity;
  private fates: Fate[] = [];
  private killed = false;

  constructor(
    private readonly world: World,
    readonly name: string,
  ) {
    this.open();
  }

  private open() {
    this.killed = false;
    this.farm = createFarm({ host: HOST, autoSync: false, storagePrefix: this.name, adapter: this.carry as any });
  }

  async restart() {
    this.farm.close();
    this.open();
    await this.farm.ready;
  }

  async sync(fates: Fate[] = []) {
    this.fates = [...fates];
    await this.farm.sync();
    this.fates = [];
    if (this.killed) await this.restart();
  }

  private readonly carry = async ({ url, method, headers, data, responseType }: any) => {
    const fate = this.fates.shift() ?? 'fine';
    const kill = () => {
      this.killed = true;
      this.farm.close();
    };
    if (typeof fate === 'function') await fate();
    if (fate === 'killed-before') kill();
    if (fate === 'killed-before' || fate === 'lose-request') throw new Error('The request was lost.');
    const response = await this.world.server.handle(
      new Request(url, { method: method.toUpperCase(), headers: headers.toJSON(), body: data }),
    );
    this.world.ledger.observe();
    if (fate === 'killed-after') kill();
    if (fate === 'killed-after' || fate === 'lose-answer') throw new Error('The answer was lost.');
    if (fate === 'fails-after') return { status: 504, headers: {}, data: 'Gateway timeout' };
    const body = responseType === 'arraybuffer' ? await response.arrayBuffer() : await response.text();
    return { status: response.status, headers: Object.fromEntries(response.headers), data: body };
  };
}

/** One server, three phones, and the ledger of what everybody has saved. */
export class World {
  readonly server;
  readonly ledger;
  readonly assets;
  readonly phones: Phone[];
  private count = 0;

  constructor(version: 3 | 4) {
    globalThis.indexedDB = new IDBFactory();
    this.server = createFarmos({
      version,
      empty: true,
      bundles: [LOG, UNIT, 'quantity--standard', 'asset--equipment'],
    });
    this.ledger = new Ledger(this.server);
    this.assets = [1, 2, 3].map((number) => this.server.create('asset--equipment', { name: `Tool ${number}` }));
    const [name, notes, value] = [this.unique(), this.unique(), this.unique()];
    const quantity = this.server.create('quantity--standard', { label: this.unique(), value });
    this.server.create(LOG, { name, notes, quantity: [quantity], status: 'done', timestamp: new Date() });
    this.phones = ['a', 'b', 'c'].map((name) => new Phone(this, name));
  }

  /** Every value that is ever written differs from all others, so each can be traced. */
  unique = () => String(++this.count + 1000);

  async start() {
    for (const phone of this.phones) {
      await phone.farm.auth.signIn({ username: 'manager', password: 'manager' });
      await phone.sync();
    }
  }

  close() {
    for (const phone of this.phones) phone.farm.close();
  }
}
