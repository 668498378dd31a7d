import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import { afterEach, before, beforeEach } from 'node:test';
import axios, { type AxiosAdapter } from 'axios';
import type { Entity, Farm, ImportChoices, Props, Ref } from '../../../core/index.js';
import type { Target } from '../../farmos/target.js';
import { onEachServer, signedIn, sync } from '../support.js';

/** A table written on one line, where ` / ` ends a row. */
export const csv = (rows: string, name = 'station.csv') => new File([rows.replaceAll(' / ', '\n')], name);

export const RAIN = 'Date,Rain (mm),High (°C) / 2024-05-17,12.5,21 / 2024-05-18,0,23.5 / 2024-05-19,3,19';

export const imported = async (farm: Farm, source: File | string, choices?: ImportChoices) =>
  (await farm.imports.plan(source, choices)).save();

export const codesOf = ({ questions }: { questions: readonly { code: string }[] }) => questions.map(({ code }) => code);

export const refsOf = (relationship: unknown) => [relationship ?? []].flat() as Ref[];

/** Such as "Rain 12.5 mm". */
const worded = (label: unknown, value: any, unit: unknown) =>
  [label, value && value.numerator / value.denominator, unit].filter((part) => part != null).join(' ');

/** A log's amounts in words, as the device has them. */
export async function amountsOf(farm: Farm, log: Entity): Promise<string> {
  const words: string[] = [];
  for (const { id } of refsOf(log.relationships.quantity)) {
    const { attributes, relationships } = (await farm.quantity.get(id))!;
    const [unit] = refsOf(relationships.units);
    words.push(worded(attributes.label, attributes.value, unit && (await farm.term.get(unit.id))?.attributes.name));
  }
  return words.join(', ');
}

/** The device's logs, oldest first, each with its amounts and assets in words. */
export async function logsOn(farm: Farm) {
  const describe = async (log: Entity) => {
    const assets = await Promise.all(refsOf(log.relationships.asset).map(({ id }) => farm.asset.get(id)));
    const { name, timestamp, status, notes } = log.attributes as Record<string, any>;
    const about = assets.map((asset) => asset!.attributes.name).join(', ');
    return { id: log.id, name, timestamp, status, notes: notes?.value, about, amounts: await amountsOf(farm, log) };
  };
  const logs = await Promise.all((await farm.log.load()).map(describe));
  return logs.sort((a, b) => a.timestamp.localeCompare(b.timestamp) || a.amounts.localeCompare(b.amounts));
}

export const amountsOn = async (farm: Farm) => (await logsOn(farm)).map(({ amounts }) => amounts);

/** Saves an edit as a person would, with the record fetched first if the device lacks it. */
export async function edit(farm: Farm, entity: string, id: string, props: Props, files?: Record<string, File[]>) {
  const calls = farm.entity(entity);
  const record = (await calls.get(id)) ?? (await calls.sync({ filter: { id } }))[0]!;
  return calls.save(calls.update(record, props), { files });
}

/** Syncs, and fails the test unless everything has gone. */
export async function send(...farms: Farm[]) {
  for (const farm of farms) {
    await sync(farm);
    assert.deepEqual(await farm.outbox.list(), []);
  }
}

export interface Device {
  readonly farm: Farm;
  online: boolean;
  /** Takes the place of each request while it is set. `pass` sends the request. */
  intercept?: (request: string, pass: () => ReturnType<AxiosAdapter>) => ReturnType<AxiosAdapter>;
}

export async function deviceOn(target: Target, username = target.username): Promise<Device> {
  const device = { online: true } as { -readonly [Key in keyof Device]: Device[Key] };
  const adapter: AxiosAdapter = (config) => {
    const pass = () => (device.online ? axios.getAdapter('fetch')(config) : Promise.reject(new Error('No signal.')));
    const request = `${config.method!.toUpperCase()} ${config.url} ${typeof config.data === 'string' ? config.data : ''}`;
    return device.intercept?.(request, pass) ?? pass();
  };
  const password = username === target.username ? target.password : username;
  device.farm = await signedIn(target.url, { clientId: target.clientId, adapter }, username, password);
  await sync(device.farm);
  return device;
}

export class World {
  target!: Target;
  mine!: Device;
  /** A co-worker's device. */
  theirs!: Device;
  /** Stands for `#` in a test's tables. A real farm holds other tests' records too, and this keeps them apart. */
  word = '';

  own = (text: string) => text.replaceAll('#', this.word);
  plain = (text: unknown) => String(text).replaceAll(this.word, '#');
  table = (rows: string, name?: string) => csv(this.own(rows), name);

  async records(type: string, field = 'name'): Promise<any[]> {
    const filter = `filter[it][path]=${field}&filter[it][operator]=CONTAINS&filter[it][value]=${this.word}`;
    const found: any[] = await this.target.list(type, filter);
    return found.sort((a, b) => String(a[field]).localeCompare(b[field]));
  }

  /** This test's quantities on the farm, whether or not a log holds them. */
  quantities = () => this.records('quantity--standard', 'label');

  /** The farm's logs that hold one of those, oldest first, each with its amounts in words. */
  async logs(type = 'log--observation'): Promise<any[]> {
    const [logs, quantities] = [await this.records(type, 'quantity.label'), await this.quantities()];
    const units = await this.target.list('taxonomy_term--unit');
    const amount = ({ id }: Ref) => {
      const { label, value, units: unit } = quantities.find((quantity) => quantity.id === id);
      return this.plain(worded(label, value, units.find(({ id }) => id === unit?.id)?.name));
    };
    return [...new Map(logs.map((log) => [log.id, log])).values()]
      .map((log) => ({ ...log, amounts: log.quantity.map(amount).join(', ') }))
      .sort((a, b) => a.timestamp.localeCompare(b.timestamp) || a.amounts.localeCompare(b.amounts));
  }

  amounts = async () => (await this.logs()).map(({ amounts }) => amounts);
  animals = async () => (await this.records('asset--animal')).map(({ name }) => this.plain(name));
}

/** A suite with two people's devices on one farm: the real farmOS at FARMOS_URL, or else the stand-in as 3 and as 4. */
export function withTwoDevices(title: string, suite: (world: World) => void) {
  onEachServer(title, (server) => {
    const world = new World();
    before(async () => {
      const { target } = Object.assign(world, { target: server.target });
      [world.mine, world.theirs] = [await deviceOn(target), await deviceOn(target, 'worker')];
    });
    beforeEach(() => {
      world.word = Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => 'bcdfgjkqvwxz'[byte % 12]).join('');
    });
    afterEach(async () => {
      for (const device of [world.mine, world.theirs]) {
        Object.assign(device, { online: true, intercept: undefined });
        for (const { id } of await device.farm.outbox.list()) await device.farm.outbox.discard(id);
      }
    });
    suite(world);
  });
}
