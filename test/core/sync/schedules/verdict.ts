import assert from 'node:assert/strict';
import { assertAssetsAgree, waitForAll } from './events.js';
import { isBareWeight, textOf } from './ledger.js';
import { LOG, QUANTITY, UNIT } from './servers.js';
import { idsIn, quantitiesIn, shownOf, sideOf } from './shown.js';
import { resolveAll, takeAll, type Schedule } from './steps.js';
import type { Phone } from './phone.js';
import { openWorld, type World } from './world.js';

/** Both sides of each conflict, and all of a log that asks whether to be sent again. */
async function shownAsConflict(phone: Phone): Promise<string[]> {
  const entries = await phone.use().outbox.list();
  const hasLosses = entries.some(({ loss }) => loss);
  const shown: string[] = [];
  for (const entry of entries) {
    // Work may wait for a lost record that it refers to.
    const isAsking = entry.state === 'conflict' || entry.deleting || (hasLosses && entry.state === 'waiting');
    assert.ok(isAsking, `${phone.name} is left with ${JSON.stringify(entry)}`);
    for (const conflict of entry.conflicts)
      for (const side of ['local', 'remote'] as const) shown.push(...(await sideOf(phone, entry.id, conflict, side)));
    const isWhole =
      entry.error?.code === 'deleted-on-server' ||
      entry.loss ||
      entry.state === 'waiting' ||
      entry.conflicts.some(({ field }) => field === 'quantity');
    const log = isWhole && (await phone.farm.log.get(entry.parent ?? entry.id));
    if (log) shown.push(...(await shownOf(phone, log)));
  }
  return shown;
}

/** Syncs in turn until each phone has synced since the server last changed. */
async function syncAll({ phones }: World) {
  for (let turn = 0, upToDate = 0; upToDate < phones.length; turn++) {
    assert.ok(turn < 30, 'The phones never stop writing.');
    const phone = phones[turn % phones.length]!;
    const before = phone.writes;
    await phone.sync();
    assert.equal(phone.farm.status.error, undefined);
    upToDate = before === phone.writes ? upToDate + 1 : 1;
  }
}

/** Nothing may be gone but what somebody had before their eyes when they replaced or removed it. */
async function assertNothingLostOrDoubled({ ledger, office }: World, shown: string[]) {
  const onServer = await ledger.onServer();
  const found = new Set([...onServer, ...shown, ...ledger.superseded]);
  const lost = ledger.saved.filter(({ what }) => !found.has(what));
  assert.deepEqual(lost, [], `Lost: ${JSON.stringify(lost)}`);
  const held = [
    ...onServer.filter((what) => what !== 'null'),
    ...(await office.list(UNIT)).map(({ name }) => name),
    ...(await office.list(QUANTITY)).flatMap(({ label }) => (label ? `label ${label}` : [])),
  ];
  const doubled = held.filter((what, at) => held.indexOf(what) !== at);
  assert.deepEqual(doubled, [], `Doubled: ${doubled}`);
}

/** No merge has put together a figure and a unit, two places or two weights that nobody entered together. */
async function assertAllWasEntered({ ledger }: World) {
  const logs = await ledger.list(LOG);
  const known = (what: string) => what === 'null' || ledger.entered.has(what) || logs.some(({ id }) => id === what);
  assert.deepEqual(
    (await ledger.onServer(logs)).filter((what) => !known(what)),
    [],
    'Nobody entered this.',
  );
  const weights = idsIn((await ledger.list(QUANTITY)).filter(isBareWeight));
  for (const { quantity } of logs)
    assert.ok(idsIn(quantity).filter((id) => weights.includes(id)).length < 2, 'A missing weight was filled in twice.');
}

async function assertLogsAgree({ ledger, phones }: World) {
  const values = new Map((await ledger.list(QUANTITY)).map(({ id, value, units }) => [id, [textOf(value), units?.id]]));
  const brief = (log: any, quantities: unknown[]) => [
    log.name,
    textOf(log.notes),
    idsIn(log.asset),
    idsIn(log.image),
    idsIn(log.location),
    quantities,
  ];
  const theirs = (await ledger.list(LOG)).map((log) => [
    log.id,
    brief(
      log,
      idsIn(log.quantity).map((id) => values.get(id)),
    ),
  ]);
  for (const phone of phones) {
    const ours = [];
    for (const log of await phone.use().log.load({ filter: { type: LOG } })) {
      const quantities = (await quantitiesIn(phone, log.relationships.quantity)).map((it) => [
        textOf(it?.attributes.value),
        it?.relationships.units?.id,
      ]);
      ours.push([log.id, brief({ ...log.attributes, ...log.relationships }, quantities)]);
    }
    assert.deepEqual(Object.fromEntries(ours), Object.fromEntries(theirs));
  }
}

/** Plays a schedule, lets the network heal, and judges. Gives whether anybody was left with something to settle. */
export async function play(schedule: Schedule): Promise<boolean> {
  const world = await openWorld(schedule.version, schedule.skews);
  try {
    await takeAll(world, schedule);
    await syncAll(world);
    const shown: string[] = [];
    for (const phone of world.phones) shown.push(...(await shownAsConflict(phone)));
    await assertNothingLostOrDoubled(world, shown);
    const isSettled = () =>
      world.phones.every(({ farm: { status } }) => !status.waiting && !status.failed && !status.conflicts);
    for (let turn = 0; !isSettled(); turn++) {
      const left = turn >= 10 && (await Promise.all(world.phones.map(({ farm }) => farm.outbox.list())));
      assert.ok(!left, `Settling conflicts never comes to an end: ${JSON.stringify(left)}`);
      for (const phone of world.phones) await resolveAll(world, phone, turn % 2 === 0 && phone.name !== 'b');
      await syncAll(world);
      if (isSettled()) await assertNothingLostOrDoubled(world, []);
    }
    if (await waitForAll(world)) await syncAll(world);
    await assertAllWasEntered(world);
    await assertLogsAgree(world);
    await assertAssetsAgree(world);
    return shown.length > 0;
  } finally {
    world.close();
  }
}
