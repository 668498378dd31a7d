import { Dexie } from 'dexie';
import { createFarm, type Entity, type Farm, type Ref } from '../../../../core/index.js';
import { LOGIN, type Carry, type Server } from './servers.js';

/** What becomes of one request. A function runs while the request is under way. */
export type Fate =
  | 'fine'
  | 'lose-request'
  | 'lose-answer'
  | 'killed-before'
  | 'killed-after'
  | 'fails-after'
  | 'twice'
  | ((request: string) => Promise<void> | void);

/** A log and its quantities, as they were when a form was opened on it. */
export interface Form {
  log: Entity;
  quantities: Entity[];
}

/** A phone, with a network that does as it is told and a clock that is `skew` seconds fast. */
export class Phone {
  farm!: Farm;
  form?: Form;
  /** Those that can be undone, with what each entered. */
  imports: { id: string; entered: string[] }[] = [];
  /** Only this phone moves and counts these, so that the order of its saves decides about them. */
  own!: { tool: Ref; group: Ref };
  /** How many requests that write it has made. */
  writes = 0;
  private connection!: { host: string };
  private database!: Dexie;
  private readonly stored: { table: any; values: unknown[]; keys: unknown[] }[] = [];
  private fates: Fate[] = [];
  private killed = false;
  private readonly underWay: Promise<unknown>[] = [];

  constructor(
    private readonly server: Server,
    readonly name: string,
    readonly skew: number,
  ) {}

  async start() {
    this.connection = await this.server.connect((request) => {
      const answer = this.carry(request);
      this.underWay.push(answer);
      return answer;
    });
    await this.restart();
    await this.farm.auth.signIn(LOGIN);
    await this.sync();
    this.database = await new Dexie(`${this.name} ${this.farm.host} ${this.farm.auth.user?.id}`, {
      indexedDB,
      IDBKeyRange,
    }).open();
    for (const table of this.database.tables)
      this.stored.push({ table, values: await table.toArray(), keys: await table.toCollection().primaryKeys() });
  }

  /** Puts back what it held after its first sync, which is quicker than making that sync again. */
  async reset() {
    this.form = undefined;
    this.imports = [];
    await this.database.transaction('rw', this.database.tables, () => {
      for (const { table, values, keys } of this.stored) {
        table.clear();
        table.bulkPut(values, table.schema.primKey.keyPath ? undefined : keys);
      }
    });
    await this.restart();
  }

  /** Makes this phone's clock the one that the code under test sees. */
  use(): Farm {
    Date.now = () => this.server.now() + this.skew * 1000;
    return this.farm;
  }

  async restart() {
    this.use()?.close();
    this.killed = false;
    this.farm = createFarm({ ...this.connection, clientId: LOGIN.clientId, autoSync: false, storagePrefix: this.name });
    await this.farm.ready;
  }

  async sync(fates: Fate[] = []) {
    this.fates = [...fates];
    await this.use().sync();
    this.fates = [];
    await Promise.allSettled(this.underWay.splice(0));
    if (this.killed) await this.restart();
  }

  private readonly carry: Carry = async (request) => {
    const { handle } = this.server;
    const fate = this.fates.shift() ?? 'fine';
    const kill = () => {
      this.killed = true;
      this.farm.close();
    };
    const isBatch = request.url.includes('/subrequests');
    const text = isBatch ? await request.clone().text() : `${request.method} ${request.url}`;
    if (isBatch ? text.includes('"waitFor"') : request.method !== 'GET') this.writes++;
    if (typeof fate === 'function') await fate(text);
    if (fate === 'killed-before') kill();
    if (fate === 'killed-before' || fate === 'lose-request') throw new Error('The request was lost.');
    if (fate === 'twice') await handle(request.clone());
    const response = await handle(request);
    if (fate === 'killed-after') kill();
    if (fate === 'killed-after' || fate === 'lose-answer') throw new Error('The answer was lost.');
    return fate === 'fails-after' ? new Response('Gateway timeout', { status: 504 }) : response;
  };
}
