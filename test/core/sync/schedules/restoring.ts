// The farm is put back to a backup. What a phone had of the lost work must survive that.
import { EVENT, LOG, NIGHT } from './servers.js';
import { idsIn, shownOf } from './shown.js';
import type { World } from './world.js';

async function addLogs(world: World, count: number) {
  for (let left = count; left > 0; left--) {
    const { id, name } = await world.office.create(LOG, { name: world.unique(), status: 'done' });
    world.ledger.save(id, [name]);
  }
}

/** A day's work follows. A loss of one or two records can go unnoticed where several devices have had them. */
export async function backUp(world: World) {
  world.server.backUp(NIGHT);
  await world.server.wait(1000);
  await addLogs(world, 4);
}

/** `logsSince` are entered on the restored farm before any phone syncs. */
export async function restore(world: World, logsSince: number) {
  const { ledger, server, phones } = world;
  const before = await ledger.onServer();
  await server.wait(1000);
  server.restore(NIGHT);
  const kept = new Set(await ledger.onServer());
  for (const phone of phones) {
    for (const log of await phone.use().log.load()) for (const what of await shownOf(phone, log)) kept.add(what);
  }
  for (const what of before) if (!kept.has(what)) ledger.superseded.add(what);
  const events = idsIn(await ledger.list(EVENT));
  for (const { log } of ledger.events) if (before.includes(log) && !events.includes(log)) ledger.resent.add(log);
  await addLogs(world, logsSince);
}
