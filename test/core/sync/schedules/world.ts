import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import type { Ref } from '../../../../core/index.js';
import { createClient } from '../../../farmos/client.js';
import { Ledger } from './ledger.js';
import { Phone } from './phone.js';
import { GROUP, HOST, LOG, LOGIN, openServer, QUANTITY, TOOL, UNIT } from './servers.js';

export const refTo = ({ type, id }: Ref): Ref => ({ type, id });

/** For each phone, how many seconds its clock is fast. */
export const SKEWS = { right: [0, 0, 0], off: [20, -20, 0], wrong: [-600, 20, 600] };

/** One server, three phones, and the ledger of what everybody has saved. */
export class World {
  readonly server;
  /** Somebody at the farm's own computer. */
  readonly office;
  readonly phones: Phone[];
  /** The first two are places, and every phone moves and counts the last. */
  readonly assets: Ref[] = [];
  /** Where the planned moves go, which the edits correct. */
  readonly places: Ref[] = [];
  /** The units that an edit can change a quantity to. */
  readonly units: (Ref & { name: string })[] = [];
  ledger!: Ledger;
  private atStart: string[] = [];
  /** In seconds. */
  started = 0;
  private readonly databases = new IDBFactory();
  private count = 0;

  constructor(
    version: 3 | 4,
    private readonly skews: keyof typeof SKEWS,
  ) {
    const server = (this.server = openServer(version));
    this.office = createClient({ url: HOST, ...LOGIN }, (url, init) => server.handle(new Request(url, init)));
    this.phones = SKEWS[skews].map((skew, at) => new Phone(server, 'abc'[at]!, skew));
  }

  /** Every value that is ever written differs from all others, so each can be traced. */
  unique = () => String(++this.count + 1000);

  plannedMove = (pick: number) => ({ status: 'pending', is_movement: true, location: [this.places[pick]] });

  async fill() {
    const { office, server } = this;
    globalThis.indexedDB = this.databases;
    this.phones[0]!.use();
    const add = async (type: string, more = {}) => refTo(await office.create(type, { name: this.unique(), ...more }));
    for (const is_location of [true, true, false]) this.assets.push(await add(TOOL, { is_location }));
    for (const phone of this.phones) phone.own = { tool: await add(TOOL), group: await add(GROUP) };
    for (let left = 3; left; left--) this.places.push(await add(TOOL, { is_location: true }));
    for (const name of ['lb', 'tons']) this.units.push({ ...(await add(UNIT, { name })), name });
    const quantity = await office.create(QUANTITY, { label: this.unique(), value: { decimal: this.unique() } });
    await add(LOG, {
      notes: { value: this.unique(), format: 'default' },
      quantity: [quantity],
      ...this.plannedMove(0),
    });
    this.atStart = await new Ledger(office).onServer();
    for (const phone of this.phones) await phone.start();
    await server.wait(1000);
    server.backUp(this.skews);
  }

  async reset() {
    globalThis.indexedDB = this.databases;
    this.server.restore(this.skews);
    this.ledger = new Ledger(this.office);
    this.ledger.save('the first log', this.atStart);
    this.started = Math.floor(this.server.now() / 1000);
    this.count = 100;
    for (const phone of this.phones) await phone.reset();
  }

  close() {
    for (const phone of this.phones) phone.farm.close();
  }
}

const worlds = new Map<string, World>();

/** A farm with a few records, and three phones that have synced with it once. */
export async function openWorld(version: 3 | 4, skews: keyof typeof SKEWS): Promise<World> {
  const key = process.env.FARMOS_URL ? skews : `${version} ${skews}`;
  let world = worlds.get(key);
  if (!world) {
    worlds.set(key, (world = new World(version, skews)));
    await world.fill();
  }
  await world.reset();
  return world;
}
