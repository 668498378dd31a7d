import fc from 'fast-check';
import { editOnPhone, editOnServer, EDITS, formOn, logOn, newPhoto, newQuantity } from './edits.js';
import { KINDS, saveEvent, TIMES } from './events.js';
import { importTable, undoImport } from './imports.js';
import { nth, placeWords, textOf } from './ledger.js';
import { backUp, restore } from './restoring.js';
import { EVENT, LOG } from './servers.js';
import type { Fate, Phone } from './phone.js';
import { shownOf, sideOf } from './shown.js';
import type { World } from './world.js';

const small = fc.nat(5);
const edit = fc.record({ what: fc.constantFrom(...EDITS), log: small, pick: small });
const happening = fc.record({
  kind: fc.constantFrom(...KINDS),
  when: fc.constantFrom(...TIMES),
  shared: fc.constantFrom(false, false, false, true),
  pick: fc.nat(2),
});

const FAULTS = [
  'lose-request',
  'lose-answer',
  'lose-answer',
  'killed-before',
  'killed-after',
  'fails-after',
  'twice',
  'twice',
] as const;
const fate = fc.oneof(
  { weight: 6, arbitrary: fc.constant('fine' as const) },
  { weight: 6, arbitrary: fc.constantFrom(...FAULTS) },
  { weight: 2, arbitrary: fc.record({ meanwhile: fc.constantFrom('phone', 'server'), edit }) },
);
const fates = fc.array(fate, { maxLength: 6 });

const phone = fc.nat(2);
const step = <T extends string, R extends object>(
  weight: number,
  name: T,
  more: { [K in keyof R]: fc.Arbitrary<R[K]> },
) => ({
  weight,
  arbitrary: fc.record({ do: fc.constant(name), ...more } as any) as fc.Arbitrary<{ do: T } & R>,
});

const anyStep = fc.oneof(
  step(2, 'create', { phone, pick: small }),
  step(12, 'edit', { phone, edit }),
  step(4, 'events', { phone, happenings: fc.array(happening, { minLength: 1, maxLength: 4 }) }),
  step(1, 'open-form', { phone, log: small }),
  step(2, 'save-form', { phone, edit }),
  step(4, 'edit-on-server', { edit }),
  step(2, 'delete', { phone: fc.option(phone, { freq: 2 }), log: small, type: fc.constantFrom(LOG, EVENT) }),
  step(3, 'import', { phone, table: fc.constantFrom(0, 0, 0, 1), issue: fc.constantFrom(0, 0, 1) }),
  step(3, 'undo-import', { phone }),
  step(12, 'sync', { phone, fates }),
  step(1, 'restart', { phone }),
  step(1, 'wait', {}),
  step(1, 'resolve', { phone, keepOurs: fc.boolean() }),
);

export const schedules = fc.record({
  version: fc.constantFrom(3 as const, 4 as const),
  skews: fc.constantFrom(...(['right', 'off', 'wrong'] as const)),
  steps: fc.array(anyStep, { minLength: 6, maxLength: 18, size: 'max' }),
  /** The step before which the farm is backed up, and how many steps later it is put back. */
  restore: fc.oneof(
    { weight: 3, arbitrary: fc.constant(null) },
    {
      weight: 1,
      arbitrary: fc.record({
        at: small,
        after: fc.integer({ min: 2, max: 16 }),
        logsSince: fc.constantFrom(0, 0, 1, 8),
        fates,
        sendAtOnce: fc.boolean(),
      }),
    },
  ),
});

export type Schedule = typeof schedules extends fc.Arbitrary<infer T> ? T : never;

/** Settles everything that asks, one way or the other. What was deleted or lost is sent again. */
export async function resolveAll({ ledger }: World, phone: Phone, keepOurs: boolean) {
  const { outbox } = phone.use();
  for (const { id, type, conflicts, error, deleting, loss } of await outbox.list()) {
    if (error?.code === 'deleted-on-server') ledger.resent.add(id);
    if (deleting && error) {
      // Told that it has been changed, the user keeps it, or does away with it whatever it holds.
      const onFarm = keepOurs ? (await ledger.list(type)).filter((log) => log.id === id) : [];
      ledger.save(id, [], await ledger.onServer(onFarm));
      await (keepOurs ? outbox.retry(id) : outbox.discard(id));
    } else if (error?.code === 'deleted-on-server' || loss) await outbox.retry(id);
    else {
      for (const conflict of conflicts) {
        const [kept, dropped] = keepOurs ? (['local', 'remote'] as const) : (['remote', 'local'] as const);
        // An earlier choice may have settled this one too.
        if (!(await outbox.list()).some((entry) => entry.id === id && entry.conflicts.length)) break;
        const staying = await sideOf(phone, id, conflict, kept);
        ledger.save(
          id,
          [],
          (await sideOf(phone, id, conflict, dropped)).filter((what) => !staying.includes(what)),
        );
        await outbox.resolve(id, conflict.field, conflict[kept]);
      }
    }
  }
}

const withEdits = (world: World, on: Phone, given: NonNullable<Schedule['restore']>['fates']) =>
  given.map((each): Fate => {
    if (typeof each === 'string') return each;
    const { meanwhile, edit } = each;
    return async (request) => {
      if (meanwhile === 'phone') return editOnPhone(world, on, await formOn(on, edit.log), edit);
      const { ledger } = world;
      const count = ledger.saved.length;
      await editOnServer(world, edit);
      // farmOS cannot be told to delete only if nothing has changed, so an edit within the same moment goes unseen.
      const isDeleted = (log: string) =>
        new RegExp(`(^DELETE |"action":"delete")[^}]*${log}|${log}[^}]*"action":"delete"`).test(request);
      for (const { log, what } of ledger.saved.slice(count)) if (isDeleted(log)) ledger.superseded.add(what);
    };
  });

async function take(world: World, step: Schedule['steps'][number]) {
  const { ledger, office, server } = world;
  const on = world.phones[('phone' in step && step.phone) || 0]!;
  on.use();
  switch (step.do) {
    case 'create': {
      const move = step.pick < 3 ? world.plannedMove(step.pick) : {};
      const log = on.farm.log.create({ type: LOG, name: world.unique(), notes: world.unique(), asset: [], ...move });
      const { name, notes } = log.attributes;
      ledger.save(log.id, [textOf(name), textOf(notes), ...placeWords(log.id, log.relationships.location)]);
      const { quantity, subrequest } = newQuantity(world, on, log.id, step.pick);
      const files = { image: step.pick < 4 ? [newPhoto(world, log.id, step.pick)] : [] };
      return on.farm.save([quantity, on.farm.log.update(log, { quantity: [quantity] })], { subrequest, files });
    }
    case 'edit':
      return editOnPhone(world, on, await formOn(on, step.edit.log), step.edit);
    case 'open-form':
      return (on.form = await formOn(on, step.log));
    case 'save-form':
      await editOnPhone(world, on, on.form, step.edit);
      return (on.form = undefined);
    case 'edit-on-server':
      return editOnServer(world, step.edit);
    case 'events':
      for (const each of step.happenings) await saveEvent(world, on, each);
      return;
    case 'delete': {
      const log =
        step.phone === null ? nth(await ledger.list(step.type), step.log) : await logOn(on, step.log, step.type);
      if (!log) return;
      if (step.phone === null) {
        // Whoever deletes a log in farmOS does away with all that it shows.
        for (const what of await ledger.onServer([log])) ledger.superseded.add(what);
        return office.remove(log.type, log.id);
      }
      ledger.save(log.id, [], await shownOf(on, log));
      return on.farm.log.remove(log.id);
    }
    case 'import':
      return importTable(world, on, step.table, step.issue);
    case 'undo-import':
      return undoImport(world, on);
    case 'sync':
      return on.sync(withEdits(world, on, step.fates));
    case 'restart':
      return on.restart();
    case 'wait':
      return server.wait(2000);
    case 'resolve':
      return resolveAll(world, on, step.keepOurs);
  }
}

export async function takeAll(world: World, { steps, restore: plan }: Schedule) {
  for (const [at, step] of steps.entries()) {
    if (at === plan?.at) await backUp(world);
    await take(world, step);
    if (!plan || at !== Math.min(plan.at + plan.after, steps.length - 1)) continue;
    await restore(world, plan.logsSince);
    for (const phone of world.phones) {
      await phone.sync(plan.fates.filter((each) => typeof each === 'string'));
      await phone.sync();
      if (!plan.sendAtOnce) continue;
      await resolveAll(world, phone, true);
      await phone.sync();
    }
  }
}
