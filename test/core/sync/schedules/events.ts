// Moves, group assignments and stock changes, and what they must add up to.
import assert from 'node:assert/strict';
import type { Event } from './ledger.js';
import { EVENT, GROUP, TOOL, UNIT } from './servers.js';
import type { Phone } from './phone.js';
import { refTo, type World } from './world.js';

export const KINDS = ['move', 'move', 'move-group', 'join', 'leave', 'reset', 'increment', 'decrement'] as const;
export const TIMES = ['now', 'now', 'same-minute', 'same-minute', 'ahead', 'long-ago'] as const;
const AHEAD_SECONDS = 3;

export interface Happening {
  kind: (typeof KINDS)[number];
  when: (typeof TIMES)[number];
  /** It is about the asset that all phones share. */
  shared: boolean;
  /** The last choice is a place, or a unit, that has to be created first. */
  pick: number;
}

export async function saveEvent(world: World, phone: Phone, { kind, when, shared, pick }: Happening) {
  const { farm, own } = phone;
  const { ledger, assets, server, started } = world;
  const asset = kind === 'move-group' ? own.group : shared ? assets[2]! : own.tool;
  const timestamp = {
    now: undefined,
    'same-minute': started - 3600,
    ahead: Math.floor(server.now() / 1000) + AHEAD_SECONDS,
    'long-ago': started - 200 * 86_400,
  }[when];
  const blank = farm.log.create({ type: EVENT, name: world.unique(), timestamp });
  const event: Event = { log: blank.id, asset: asset.id, isNow: when === 'now' };
  ledger.save(blank.id, [String(blank.attributes.name)]);
  ledger.events.push(event);
  if (kind === 'join' || kind === 'leave') {
    const group = kind === 'join' ? [own.group] : [];
    event.group = group.map(({ id }) => id);
    await farm.save(farm.log.update(blank, { is_group_assignment: true, asset: [asset], group }));
  } else if (kind === 'move' || kind === 'move-group') {
    const made = pick < 2 ? [] : [farm.asset.create({ type: TOOL, name: world.unique(), is_location: true })];
    const place = refTo(made[0] ?? assets[pick]!);
    event.location = place.id;
    await farm.save([...made, farm.log.update(blank, { is_movement: true, asset: [asset], location: [place] })]);
    if (event.isNow && !shared && kind === 'move')
      assert.deepEqual((await farm.asset.get(asset.id))?.relationships.location, [place], 'It is not there at once.');
  } else {
    const { amount, unit } = (event.stock = {
      how: kind,
      amount: Number(world.unique()),
      unit: pick < 2 ? 'kg' : 'bales',
    });
    const quantity = farm.quantity.create({
      label: world.unique(),
      value: amount,
      inventory_adjustment: kind,
      inventory_asset: asset,
    });
    const units = { $find: { type: UNIT, name: unit }, $createIfNotFound: true };
    await farm.save([quantity, farm.log.update(blank, { quantity: [quantity] })], { subrequest: { units } });
  }
}

/** Lets the time of every log come. Gives whether any was dated ahead. */
export async function waitForAll({ ledger, server }: World) {
  const logs = await ledger.list(EVENT);
  const last = Math.max(0, ...logs.map(({ timestamp }) => Date.parse(timestamp)));
  assert.ok(last <= server.now() + AHEAD_SECONDS * 1000, "A fast clock has put a log in the farm's future.");
  if (last + 1000 > server.now()) await server.wait(last + 1000 - server.now());
  return logs.some(({ timestamp, changed }) => timestamp > changed);
}

const idsOf = (refs: any) => (refs ?? []).map(({ id }: any) => id);

const stateOf = ({ location, group, inventory }: any) => ({
  location: idsOf(location),
  group: idsOf(group),
  stock: Object.fromEntries(
    inventory.flatMap(({ units, value }: any) => (Number(value) ? [[units, Number(value)]] : [])),
  ),
});

/** From farmOS 3.3.2 on, a group's move that is dated later wins even if it was entered first. */
async function laterDateWins({ office }: World) {
  const { version } = (await office.request('GET', '/api')).body.meta.farm;
  assert.match(version, /^(2\.|[4-9]\.|3\.\d+\.\d+)/, 'The farm must name its release.');
  return version.localeCompare('3.3.2', 'en', { numeric: true }) >= 0;
}

/** By farmOS's rules, had each save arrived as it was made. */
function expectedState(asset: string, events: (Event & { time: number; turn: number })[], byDate: boolean) {
  const of = (id: string | undefined) => events.filter((event) => event.asset === id).sort((a, b) => a.time - b.time);
  const group = of(asset).findLast((event) => event.group)?.group ?? [];
  const [own, groups] = [asset, group[0]].map((id) => of(id).findLast((event) => event.location));
  const isEnteredLater = groups && own && groups.turn > own.turn && groups.time >= own.time;
  const isDatedLater = groups && own && groups.time > own.time;
  const move = !own || isEnteredLater || (byDate && isDatedLater) ? groups : own;
  const totals: Record<string, number> = {};
  for (const { how, amount, unit } of of(asset).flatMap(({ stock }) => stock ?? []))
    totals[unit] = how === 'reset' ? amount : (totals[unit] ?? 0) + (how === 'increment' ? amount : -amount);
  const stock = Object.fromEntries(Object.entries(totals).filter(([, total]) => total));
  return { location: move ? [move.location] : [], group, stock };
}

export async function assertAssetsAgree(world: World) {
  const { phones, office, ledger } = world;
  const byDate = await laterDateWins(world);
  const times = new Map((await ledger.list(EVENT)).map(({ id, timestamp }) => [id, Date.parse(timestamp)]));
  const events = ledger.events.flatMap((event, turn) =>
    times.has(event.log) ? { ...event, turn, time: times.get(event.log)! } : [],
  );
  const onServer: Record<string, object> = {};
  // Only the answer to a write is sure not to come from the server's cache.
  for (const { type, id, name } of [...(await ledger.list(TOOL)), ...(await ledger.list(GROUP))]) {
    const isTouched = ledger.events.some(({ asset }) => asset === id);
    onServer[id] = stateOf(isTouched ? await office.update(type, id, { name }) : { inventory: [] });
  }
  for (const phone of phones) {
    const assets = await phone.use().asset.load();
    const shown = assets.map(({ id, attributes, relationships }) => [id, stateOf({ ...attributes, ...relationships })]);
    assert.deepEqual(Object.fromEntries(shown), onServer, `${phone.name} differs from the server`);
    const ids = idsOf(Object.values(phone.own));
    const own = events.filter(({ asset }) => ids.includes(asset));
    if (own.some(({ log }) => ledger.resent.has(log))) continue;
    for (const id of ids)
      assert.deepEqual(onServer[id], expectedState(id, own, byDate), 'The saved order does not hold.');
    const moved = own.filter(({ isNow, location }) => isNow && location).map(({ time }) => time);
    assert.deepEqual(moved, moved.toSorted(), 'Moves that were saved as "now" are dated out of order.');
  }
}
