import fc from 'fast-check';
import type { Entity } from '../../../../core/index.js';
import { pngOf } from '../../pictures.js';
import { textOf } from './ledger.js';
import { LOG, UNIT, type Fate, type Phone, type World } from './world.js';

const EDITS = ['name', 'name', 'notes', 'add-asset', 'drop-asset', 'photo', 'add-quantity', 'value'] as const;
const small = fc.nat(5);
const edit = fc.record({ what: fc.constantFrom(...EDITS), log: small, pick: small });
type Edit = typeof edit extends fc.Arbitrary<infer T> ? T : never;

const fate = fc.oneof(
  { weight: 6, arbitrary: fc.constant('fine' as const) },
  {
    weight: 5,
    arbitrary: fc.constantFrom(
      ...(['lose-request', 'lose-answer', 'lose-answer', 'killed-before', 'killed-after', 'fails-after'] as const),
    ),
  },
  { weight: 2, arbitrary: fc.record({ meanwhile: fc.constantFrom('phone', 'server'), edit }) },
);

const phone = fc.nat(2);
const step = <T extends string, R extends object>(
  weight: number,
  name: T,
  more: { [K in keyof R]: fc.Arbitrary<R[K]> },
) => ({
  weight,
  arbitrary: fc.record({ do: fc.constant(name), ...more } as any) as fc.Arbitrary<{ do: T } & R>,
});

export const schedules = fc.record({
  version: fc.constantFrom(3 as const, 4 as const),
  steps: fc.array(
    fc.oneof(
      step(2, 'create', { phone, pick: small }),
      step(8, 'edit', { phone, edit }),
      step(1, 'open-form', { phone, log: small }),
      step(2, 'save-form', { phone, edit }),
      step(3, 'edit-on-server', { edit }),
      step(1, 'delete', { phone: fc.option(phone, { freq: 2 }), log: small }),
      step(9, 'sync', { phone, fates: fc.array(fate, { maxLength: 6 }) }),
      step(1, 'restart', { phone }),
      step(1, 'resolve', { phone, keepOurs: fc.boolean() }),
    ),
    { minLength: 6, maxLength: 24, size: 'max' },
  ),
});

export type Schedule = typeof schedules extends fc.Arbitrary<infer T> ? T : never;

const nth = <T>(items: readonly T[], at: number): T | undefined => items[at % items.length];
const logOn = async ({ farm }: Phone, at: number) => nth(await farm.log.load({ sort: { name: 'ASC' } }), at);

function newQuantity(world: World, { farm }: Phone, log: string, pick: number) {
  const [label, value] = [world.unique(), world.unique()];
  world.ledger.save(log, `quantity ${label}`);
  world.ledger.save(log, value);
  const units = { $find: { type: UNIT, name: pick % 2 ? 'kg' : 'bushels' }, $createIfNotFound: true };
  return { quantity: farm.quantity.create({ label, value }), subrequest: { units } };
}

function newPhoto(world: World, log: string) {
  const mark = world.unique();
  world.ledger.save(log, `photo ${mark}`);
  // All have one name and one size, so that only their bytes tell them apart.
  return new File([pngOf(mark)], 'photo.png', { type: 'image/png' });
}

/** An asset that has never been on this log, so that adding and removing it each happen once. */
const freshAsset = ({ assets, ledger }: World, log: string) =>
  assets.find(({ id }) => !ledger.saved.some(({ what }) => what === `asset ${id} on ${log}`));

async function editOnPhone(world: World, on: Phone, log: Entity | undefined, { what, pick }: Edit) {
  if (!log) return;
  const { farm } = on;
  const { ledger } = world;
  const { asset: assets = [], quantity: quantities = [] } = log.relationships as any;
  const text = world.unique();
  if (what === 'name' || what === 'notes') {
    ledger.save(log.id, text, log.attributes[what]);
    await farm.save(farm.log.update(log, { [what]: text }));
  } else if (what === 'add-asset') {
    const asset = freshAsset(world, log.id);
    if (!asset) return;
    ledger.save(log.id, `asset ${asset.id} on ${log.id}`);
    await farm.save(farm.log.update(log, { asset: [...assets, { type: asset.type, id: asset.id }] }));
  } else if (what === 'drop-asset' && assets.length) {
    ledger.superseded.add(`asset ${assets[0].id} on ${log.id}`);
    await farm.save(farm.log.update(log, { asset: assets.slice(1) }));
  } else if (what === 'photo') await farm.save(log, { files: { image: [newPhoto(world, log.id)] } });
  else if (what === 'add-quantity') {
    const { quantity, subrequest } = newQuantity(world, on, log.id, pick);
    await farm.save([quantity, farm.log.update(log, { quantity: [...quantities, quantity] })], { subrequest });
  } else if (what === 'value' && quantities.length) {
    const quantity = await farm.quantity.get(nth<any>(quantities, pick).id);
    if (!quantity) return;
    ledger.save(log.id, text, quantity.attributes.value);
    await farm.save(farm.quantity.update(quantity, { value: text }));
  }
}

function editOnServer(world: World, { what, log: at, pick }: Edit) {
  const { server, ledger } = world;
  const log = nth(server.records(LOG), at);
  if (!log) return;
  const text = world.unique();
  const asset = freshAsset(world, log.id);
  if (what === 'name' || what === 'notes') {
    ledger.save(log.id, text, log[what]);
    server.update(log.id, { [what]: text });
  } else if (what === 'add-asset' && asset) {
    ledger.save(log.id, `asset ${asset.id} on ${log.id}`);
    server.update(log.id, { asset: [...log.asset, asset] });
  } else if (what === 'drop-asset' && log.asset.length) {
    ledger.superseded.add(`asset ${log.asset[0].id} on ${log.id}`);
    server.update(log.id, { asset: log.asset.slice(1) });
  } else if (what === 'photo') {
    ledger.save(log.id, `photo ${text}`);
    server.attach(log.id, 'image', 'photo.png', pngOf(text));
  } else if (what === 'add-quantity') {
    ledger.save(log.id, `quantity ${text}`);
    server.update(log.id, {
      quantity: [...log.quantity, server.create('quantity--standard', { label: text, value: world.unique() })],
    });
  } else if (what === 'value' && log.quantity.length) {
    const { id } = nth<any>(log.quantity, pick);
    ledger.save(log.id, text, server.records('quantity').find((quantity) => quantity.id === id)?.value);
    server.update(id, { value: text });
    server.update(log.id, { quantity: log.quantity });
  }
  ledger.observe();
}

/** Settles everything that asks, one way or the other. A deleted log is put back when `keepOurs`. */
export async function resolveAll({ ledger }: World, { farm }: Phone, keepOurs: boolean) {
  for (const { id, conflicts, error, deleting } of await farm.outbox.list()) {
    if (error?.code === 'deleted-on-server' || (deleting && error)) await farm.outbox.retry(id);
    else {
      for (const { field, local, remote } of conflicts) {
        ledger.superseded.add(textOf(keepOurs ? remote : local));
        await farm.outbox.resolve(id, field, keepOurs ? local : remote);
      }
    }
  }
}

export async function take(world: World, step: Schedule['steps'][number]) {
  const { ledger, server } = world;
  const on = world.phones[('phone' in step && step.phone) || 0]!;
  switch (step.do) {
    case 'create': {
      const log = on.farm.log.create({ type: LOG, name: world.unique(), notes: world.unique(), asset: [] });
      for (const field of ['name', 'notes']) ledger.save(log.id, textOf(log.attributes[field]));
      const { quantity, subrequest } = newQuantity(world, on, log.id, step.pick);
      const files = { image: step.pick < 3 ? [newPhoto(world, log.id)] : [] };
      return on.farm.save([quantity, on.farm.log.update(log, { quantity: [quantity] })], { subrequest, files });
    }
    case 'edit':
      return editOnPhone(world, on, await logOn(on, step.edit.log), step.edit);
    case 'open-form':
      return (on.form = await logOn(on, step.log));
    case 'save-form':
      await editOnPhone(world, on, on.form, step.edit);
      return (on.form = undefined);
    case 'edit-on-server':
      return editOnServer(world, step.edit);
    case 'delete': {
      const log = step.phone === null ? nth(server.records(LOG), step.log) : await logOn(on, step.log);
      if (!log) return;
      if (step.phone === null) {
        // Whoever deletes a log in farmOS does away with all that it has shown.
        for (const { log: id, what } of ledger.saved)
          if (id === log.id && ledger.arrived.has(what)) ledger.superseded.add(what);
        return server.remove(log.id);
      }
      ledger.removed.add(log.id);
      return on.farm.log.remove(log.id);
    }
    case 'sync':
      return on.sync(
        step.fates.map((each): Fate => {
          if (typeof each === 'string') return each;
          const { meanwhile, edit } = each;
          return async () =>
            meanwhile === 'server'
              ? editOnServer(world, edit)
              : editOnPhone(world, on, await logOn(on, edit.log), edit);
        }),
      );
    case 'restart':
      return on.restart();
    case 'resolve':
      return resolveAll(world, on, step.keepOurs);
  }
}
