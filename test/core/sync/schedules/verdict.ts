import assert from 'node:assert/strict';
import type { Entity } from '../../../../core/index.js';
import { textOf } from './ledger.js';
import { resolveAll, take, type Schedule } from './steps.js';
import { LOG, UNIT, World, type Phone } from './world.js';

const ids = (refs: any) => (refs ?? []).map(({ id }: any) => id).sort();

async function quantitiesOf({ farm }: Phone, log: Entity) {
  return Promise.all(ids(log.relationships.quantity).map((id: string) => farm.quantity.get(id)));
}

/** Both sides of each conflict, and all of a log that asks whether to be put back. */
async function shownAsConflict(phone: Phone): Promise<string[]> {
  const shown: string[] = [];
  for (const entry of await phone.farm.outbox.list()) {
    assert.ok(entry.state === 'conflict' || entry.deleting, `${phone.name} is left with ${JSON.stringify(entry)}`);
    shown.push(...entry.conflicts.flatMap(({ local, remote }) => [textOf(local), textOf(remote)]));
    const log = entry.error?.code === 'deleted-on-server' && (await phone.farm.log.get(entry.id));
    if (!log) continue;
    shown.push(textOf(log.attributes.name), textOf(log.attributes.notes));
    shown.push(...ids(log.relationships.asset).map((id: string) => `asset ${id} on ${log.id}`));
    for (const { attributes, meta } of (await quantitiesOf(phone, log)).filter(Boolean)) {
      shown.push(
        `quantity ${attributes.label}`,
        textOf(attributes.value),
        ...meta.conflicts.map(({ remote }: any) => textOf(remote)),
      );
    }
    for (const { id } of entry.files) {
      shown.push(`photo ${(await (await phone.farm.file.download({ type: 'file--file', id })).text()).slice(-4)}`);
    }
  }
  return shown;
}

/** Syncs in turn until each phone has synced since the server last changed. */
async function syncAll({ phones, ledger }: World) {
  for (let turn = 0, upToDate = 0; upToDate < phones.length; turn++) {
    assert.ok(turn < 30, 'The phones never stop writing.');
    const phone = phones[turn % phones.length]!;
    const before = String(ledger.onServer());
    await phone.sync();
    assert.equal(phone.farm.status.error, undefined);
    upToDate = before === String(ledger.onServer()) ? upToDate + 1 : 1;
  }
}

function assertNothingDoubled({ server, ledger }: World) {
  const held = [
    ...ledger.onServer().filter((what) => what !== 'null'),
    ...server.records(UNIT).map(({ name }) => name),
  ];
  assert.deepEqual(
    held.filter((what, at) => held.indexOf(what) !== at),
    [],
  );
  const labels = server.records('quantity').map(({ label }) => label);
  assert.equal(new Set(labels).size, labels.length);
}

function assertNothingLost({ ledger }: World, shown: string[]) {
  const found = new Set([...ledger.onServer(), ...shown, ...ledger.superseded]);
  assert.deepEqual(
    ledger.saved.filter(({ what, log }) => !found.has(what) && !ledger.removed.has(log)),
    [],
  );
}

async function assertAgrees({ server }: World, phone: Phone) {
  const values = new Map(server.records('quantity').map(({ id, value, units }) => [id, [textOf(value), units?.id]]));
  const brief = (log: any, quantities: unknown[]) => [
    log.name,
    textOf(log.notes),
    ids(log.asset),
    ids(log.image),
    quantities,
  ];
  const theirs = server.records(LOG).map((log) => [
    log.id,
    brief(
      log,
      ids(log.quantity).map((id: string) => values.get(id)),
    ),
  ]);
  const ours = [];
  for (const log of await phone.farm.log.load()) {
    const quantities = (await quantitiesOf(phone, log)).map((it) => [
      textOf(it?.attributes.value),
      it?.relationships.units?.id,
    ]);
    ours.push([log.id, brief({ ...log.attributes, ...log.relationships }, quantities)]);
  }
  assert.deepEqual(Object.fromEntries(ours), Object.fromEntries(theirs));
}

/** Plays a schedule, lets the network heal, and judges. Gives whether anybody was left with something to settle. */
export async function play({ version, steps }: Schedule): Promise<boolean> {
  const world = new World(version);
  try {
    await world.start();
    for (const step of steps) await take(world, step);
    await syncAll(world);
    const shown = (await Promise.all(world.phones.map(shownAsConflict))).flat();
    assertNothingLost(world, shown);
    assertNothingDoubled(world);
    const isSettled = () =>
      world.phones.every(({ farm: { status } }) => !status.waiting && !status.failed && !status.conflicts);
    for (let turn = 0; !isSettled(); turn++) {
      assert.ok(turn < 10, 'Settling conflicts never comes to an end.');
      for (const phone of world.phones) await resolveAll(world, phone, turn % 2 === 0 && phone.name !== 'b');
      await syncAll(world);
    }
    assertNothingLost(world, []);
    assertNothingDoubled(world);
    for (const phone of world.phones) await assertAgrees(world, phone);
    return shown.length > 0;
  } finally {
    world.close();
  }
}
