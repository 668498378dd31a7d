import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import type { Farm } from '../../../core/index.js';
import { idsOf, onEachServer, sync, unique } from '../support.js';
import { deviceOn, loseAnswer, refTo, type Device } from './links.js';

const [LOG, QUANTITY] = ['log--observation', 'quantity--standard'];
const WRITE = '"action":"update"';

onEachServer('Two devices that edit one log', (world) => {
  let a: Device, b: Device;
  const refs: Record<string, any> = {};
  const nameOf = (ref: any) => Object.keys(refs).find((name) => refs[name].id === ref?.id);
  before(async () => {
    const add = async (type: string, name: string, more = {}) =>
      (refs[name] = refTo(await world.target.create(type, { name: unique(name), ...more })));
    for (const name of ['kg', 'lb', 'l']) await add('taxonomy_term--unit', name);
    for (const name of ['North', 'Creek', 'Hill', 'Cart', 'Pump'])
      await add('asset--equipment', name, { is_location: true });
    [a, b] = [await deviceOn(world.target), await deviceOn(world.target)];
  });

  const weight = (value: number, unit = 'kg') => ({ measure: 'weight', value, units: refs[unit] });
  async function start(amounts: object[], fields = {}) {
    const quantities = amounts.map((props) => a.farm.quantity.create({ ...props }));
    const log = a.farm.log.create({ type: LOG, name: 'Weighing', quantity: quantities, ...fields });
    await a.farm.save([...quantities, log]);
    await syncs(a, b);
    return log.id;
  }
  async function syncs(...devices: Device[]) {
    for (const { farm } of devices) await sync(farm);
  }
  const logOn = async (farm: Farm, id: string): Promise<any> => farm.log.get(id);
  const editLog = async ({ farm }: Device, id: string, props: object) =>
    farm.save(farm.log.update(await logOn(farm, id), { ...props }));
  async function editAmount({ farm }: Device, id: string, props: object) {
    const quantity = await farm.quantity.get((await logOn(farm, id)).relationships.quantity[0].id);
    await farm.save(farm.quantity.update(quantity!, { ...props }));
  }
  async function setAmounts({ farm }: Device, id: string, keep: boolean, amounts: object[]) {
    const [log, added] = [await logOn(farm, id), amounts.map((props) => farm.quantity.create({ ...props }))];
    await farm.save([
      ...added,
      farm.log.update(log, { quantity: [...(keep ? log.relationships.quantity : []), ...added] }),
    ]);
    return added;
  }
  async function amountsOnFarm(id: string) {
    const { quantity } = (await world.target.get(LOG, id))!;
    const amounts: any[] = await Promise.all(quantity.map((ref: any) => world.target.get(QUANTITY, ref.id)));
    return amounts.map(({ value, units }) => `${value.numerator} ${nameOf(units)}`).sort();
  }
  async function conflictOn({ farm }: Device) {
    const entries = (await farm.outbox.list()).filter(({ state }) => state !== 'waiting');
    assert.deepEqual(
      entries.map(({ state, conflicts, error }) => [state, conflicts.length, error]),
      [['conflict', 1, undefined]],
    );
    return { id: entries[0]!.id, ...entries[0]!.conflicts[0]! } as any;
  }
  async function keep(device: Device, side: 'local' | 'remote') {
    const conflict = await conflictOn(device);
    await device.farm.outbox.resolve(conflict.id, conflict.field, conflict[side]);
    await assertSettled(device);
    return conflict;
  }
  async function assertSettled(first = a) {
    await syncs(first, first === a ? b : a);
    assert.deepEqual([await a.farm.outbox.list(), await b.farm.outbox.list()], [[], []]);
  }

  for (const [how, replacement, theirs] of [
    ['removes', () => [], []],
    ['replaces', () => [weight(20)], ['20 kg']],
  ] as const)
    for (const isEditFirst of [true, false])
      for (const keepsEdit of [true, false])
        test(`are asked when one changes an amount and the other ${how} it: the edit arrives ${isEditFirst ? 'first' : 'last'}, and ${keepsEdit ? 'is kept' : 'goes'}`, async () => {
          const id = await start([weight(10)]);
          await editAmount(a, id, { value: 99 });
          const added = await setAmounts(b, id, false, replacement());
          const [first, last] = isEditFirst ? [a, b] : [b, a];
          await syncs(first, last);
          assert.deepEqual(await amountsOnFarm(id), isEditFirst ? ['99 kg'] : theirs);
          await keep(last, keepsEdit === isEditFirst ? 'remote' : 'local');
          assert.deepEqual(await amountsOnFarm(id), keepsEdit ? ['99 kg'] : theirs);
          if (isEditFirst && keepsEdit) for (const { id } of added) assert.ok(!(await world.target.get(QUANTITY, id)));
        });

  test('are asked when the amount that one changed was deleted in farmOS, and can put it back', async () => {
    const id = await start([weight(10)]);
    await editAmount(a, id, { value: 99 });
    await world.target.remove(QUANTITY, (await logOn(a.farm, id)).relationships.quantity[0].id);
    await syncs(a);
    await keep(a, 'local');
    assert.deepEqual(await amountsOnFarm(id), ['99 kg']);
  });

  test('are asked when the edit lands between the remover’s check and its write', async () => {
    const id = await start([weight(10)]);
    await editAmount(a, id, { value: 99 });
    await setAmounts(b, id, false, []);
    b.strike(WRITE, (pass) => syncs(a).then(pass));
    await syncs(b);
    await keep(b, 'remote');
    assert.deepEqual(await amountsOnFarm(id), ['99 kg']);
  });

  test('are asked when a form that was open all along removes an amount that has changed, or changes one that is gone', async () => {
    for (const removes of [true, false]) {
      const id = await start([weight(10)]);
      const log = await logOn(b.farm, id);
      const shown = [(await b.farm.quantity.get(log.relationships.quantity[0].id))!];
      await (removes ? editAmount(a, id, { value: 99 }) : setAmounts(a, id, false, []));
      await syncs(a, b);
      const edits = removes
        ? [b.farm.log.update(log, { quantity: [] })]
        : [b.farm.quantity.update(shown[0]!, { value: 99 }), log];
      await b.farm.save(edits, { shown });
      await keep(b, removes ? 'remote' : 'local');
      assert.deepEqual(await amountsOnFarm(id), ['99 kg']);
    }
  });

  test('are not asked when an amount is removed as it stands, also after an edit of one’s own', async () => {
    const id = await start([weight(10), weight(3, 'lb')]);
    await editAmount(b, id, { value: 11 });
    b.strike(WRITE, loseAnswer);
    await b.farm.sync();
    await editLog(b, id, { quantity: (await logOn(b.farm, id)).relationships.quantity.slice(1) });
    await editLog(a, id, { notes: 'Dry' });
    await assertSettled();
    assert.deepEqual(await amountsOnFarm(id), ['3 lb']);
  });

  const move = (...places: string[]) => ({
    is_movement: true,
    asset: [refs.Cart],
    location: places.map((it) => refs[it]),
  });
  const placesOnFarm = async (id: string) => (await world.target.get(LOG, id))!.location.map(nameOf);

  for (const was of [['North'], []])
    for (const [side, place] of [
      ['local', 'Hill'],
      ['remote', 'Creek'],
    ] as const)
      test(`are asked when both ${was.length ? 'correct' : 'fill in'} a move’s place, and it ends in ${place} alone`, async () => {
        const id = await start([], move(...was));
        await editLog(a, id, move('Creek'));
        await editLog(b, id, { ...move('Hill'), notes: 'Wet' });
        await syncs(a, b);
        const { local, remote } = await conflictOn(b);
        assert.deepEqual(
          [local.map(nameOf), remote.map(nameOf), await placesOnFarm(id)],
          [['Hill'], ['Creek'], ['Creek']],
        );
        assert.equal((await world.target.get(LOG, id))!.notes.value, 'Wet');
        await keep(b, side);
        assert.deepEqual(await placesOnFarm(id), [place]);
      });

  test('are no longer asked once the other has come round, and see the other’s latest answer until then', async () => {
    const id = await start([], move('North'));
    await editLog(a, id, move('Creek'));
    await editLog(b, id, move('Hill'));
    await syncs(a, b);
    await editLog(a, id, move('Pump'));
    await syncs(a, b);
    assert.deepEqual((await conflictOn(b)).remote.map(nameOf), ['Pump']);
    await editLog(a, id, move('Hill'));
    await assertSettled();
  });

  test('merge plain additions and removals, and the same correction', async () => {
    const id = await start([weight(10)], { ...move('North'), asset: [refs.Creek] });
    await editLog(a, id, { asset: [refs.Creek, refs.Cart], location: [refs.Hill] });
    await editLog(b, id, { asset: [refs.Pump], location: [refs.Hill] });
    await setAmounts(a, id, true, [weight(5), { label: 'Water', measure: 'volume', value: 1, units: refs.l }]);
    await setAmounts(b, id, true, [weight(6), { label: 'Milk', measure: 'volume', value: 2, units: refs.l }]);
    await assertSettled();
    assert.deepEqual(
      [(await world.target.get(LOG, id))!.asset.map(nameOf), await placesOnFarm(id), await amountsOnFarm(id)],
      [['Cart', 'Pump'], ['Hill'], ['1 l', '10 kg', '2 l', '5 kg', '6 kg']],
    );
  });

  for (const isFigureFirst of [true, false])
    for (const side of ['local', 'remote'] as const)
      test(`are asked when one changes a figure and the other its unit: the ${isFigureFirst ? 'figure' : 'unit'} arrives first, and the ${side} side is kept`, async () => {
        const id = await start([weight(10)]);
        await editAmount(a, id, { value: 12 });
        await editAmount(b, id, { measure: 'volume', units: refs.l });
        const [first, last] = isFigureFirst ? [a, b] : [b, a];
        await syncs(first, last);
        const measure = async () =>
          (await world.target.get(QUANTITY, (await logOn(a.farm, id)).relationships.quantity[0].id))!.measure;
        const sides = [
          [['12 kg'], 'weight'],
          [['10 l'], 'volume'],
        ];
        if (!isFigureFirst) sides.reverse();
        assert.deepEqual([await amountsOnFarm(id), await measure()], sides[0]);
        const { field, tied } = await keep(last, side);
        assert.deepEqual([field, tied.field], ['value', 'units']);
        assert.deepEqual([await amountsOnFarm(id), await measure()], sides[side === 'remote' ? 0 : 1]);
      });

  test('are asked when the unit changes between the check and the write, or behind an open form', async () => {
    const id = await start([weight(10)]);
    await editAmount(a, id, { value: 12 });
    await editAmount(b, id, { units: refs.lb });
    a.strike(WRITE, (pass) => syncs(b).then(pass));
    await syncs(a);
    await keep(a, 'local');
    assert.deepEqual(await amountsOnFarm(id), ['12 kg']);
    const inForm = (await a.farm.quantity.get((await logOn(a.farm, id)).relationships.quantity[0].id))!;
    await editAmount(b, id, { units: refs.lb });
    await syncs(b, a);
    await a.farm.save(a.farm.quantity.update(inForm, { value: 13 }));
    await keep(a, 'remote');
    assert.deepEqual(await amountsOnFarm(id), ['12 lb']);
  });

  test('merge a new figure with a new label', async () => {
    const id = await start([weight(10)]);
    await editAmount(a, id, { value: 12 });
    await editAmount(b, id, { label: 'Net' });
    await assertSettled();
    assert.deepEqual(await amountsOnFarm(id), ['12 kg']);
  });

  for (const [side, ends] of [
    ['local', ['6 lb']],
    ['remote', ['5 kg']],
    ['both', ['5 kg', '6 lb']],
  ] as const)
    test(`are asked when both fill in the missing weight, and can keep ${ends.join(' and ')}`, async () => {
      const id = await start([]);
      await setAmounts(a, id, true, [weight(5)]);
      const [own] = await setAmounts(b, id, true, [weight(6, 'lb')]);
      await syncs(a, b, b);
      const { field, local, remote } = await conflictOn(b);
      assert.deepEqual([await amountsOnFarm(id), idsOf(local)], [['5 kg'], [own!.id]]);
      await b.farm.outbox.resolve(id, field, { local, remote, both: [...remote, ...local] }[side]);
      await assertSettled(b);
      assert.deepEqual(
        [await amountsOnFarm(id), Boolean(await world.target.get(QUANTITY, own!.id))],
        [ends, side !== 'remote'],
      );
    });

  test('are asked when one fills in the weight before the other’s has been pulled', async () => {
    const id = await start([]);
    await setAmounts(a, id, true, [weight(5)]);
    await editLog(b, id, { notes: 'Dry' });
    await syncs(a);
    // The push learns that the log has a quantity, and the pull that would bring it is cut off.
    b.strike('page.offset', () => Promise.reject(new Error('The signal is gone.')));
    await b.farm.sync();
    const [theirs] = (await logOn(b.farm, id)).relationships.quantity;
    assert.equal(await b.farm.quantity.get(theirs.id), undefined);
    await setAmounts(b, id, true, [weight(6)]);
    await syncs(b);
    await keep(b, 'remote');
    assert.deepEqual(await amountsOnFarm(id), ['5 kg']);
  });

  test('are asked when both fill in a bare figure', async () => {
    const id = await start([]);
    await setAmounts(a, id, true, [{ value: 5 }]);
    await setAmounts(b, id, true, [{ value: 6 }]);
    await syncs(a, b);
    await keep(b, 'local');
    assert.deepEqual(await amountsOnFarm(id), ['6 undefined']);
  });

  test('are asked when both put back a deleted log in which each had filled in the weight', async () => {
    const id = await start([]);
    await setAmounts(a, id, true, [weight(5)]);
    await setAmounts(b, id, true, [weight(6)]);
    await syncs(b);
    await editLog(b, id, { notes: 'Dry' });
    await world.target.remove(LOG, id);
    await syncs(a, b);
    for (const { farm } of [a, b]) await farm.outbox.retry(id);
    await syncs(a, b);
    await keep(b, 'remote');
    assert.deepEqual(await amountsOnFarm(id), ['5 kg']);
  });

  const clashes: Record<string, [(device: Device, id: string) => Promise<unknown>, string][]> = {
    'an amount': [
      [(device, id) => editAmount(device, id, { value: 12 }), '12 kg'],
      [(device, id) => editAmount(device, id, { units: refs.lb }), '10 lb'],
    ],
    'a list': [
      [(device, id) => setAmounts(device, id, false, [weight(5)]), '5 kg'],
      [(device, id) => setAmounts(device, id, false, [weight(6)]), '6 kg'],
    ],
    'an edit that the other side removed': [
      [(device, id) => setAmounts(device, id, false, [weight(5)]), '5 kg'],
      [(device, id) => editAmount(device, id, { value: 99 }), '99 kg'],
    ],
  };
  for (const [what, [[theirEdit, theirs], [myEdit, mine]]] of Object.entries<any>(clashes))
    test(`can undo a choice about ${what} after it was sent, and choose again`, async () => {
      const id = await start([weight(10)]);
      await theirEdit(a, id);
      await myEdit(b, id);
      await syncs(a, b);
      for (const side of ['remote', 'local', 'remote', 'local'] as const) {
        const conflict = await keep(b, side);
        assert.deepEqual(await amountsOnFarm(id), [side === 'local' ? mine : theirs]);
        await b.farm.outbox.reopen(conflict.id, conflict.field);
        await syncs(b);
      }
      await keep(b, 'remote');
    });

  test('cannot undo a choice over somebody’s later edit, nor twice', async () => {
    const id = await start([]);
    await editLog(a, id, { name: 'Theirs' });
    await editLog(b, id, { name: 'Mine' });
    await syncs(a, b);
    await keep(b, 'local');
    await b.farm.outbox.reopen(id, 'name');
    await assert.rejects(b.farm.outbox.reopen(id, 'name'), /no choice to undo/);
    await keep(b, 'local');
    await editLog(a, id, { name: 'Later' });
    await syncs(a, b);
    await assert.rejects(b.farm.outbox.reopen(id, 'name'), /changed since you chose/);
    await assertSettled();
  });

  test('are asked before one deletes what the other has changed, even with its own edit in doubt', async () => {
    for (const change of [
      (id: string) => editLog(a, id, { notes: 'Sick' }),
      (id: string) => editAmount(a, id, { value: 99 }),
    ]) {
      const id = await start([weight(10)]);
      await editLog(b, id, { name: 'Renamed' });
      b.strike(WRITE, loseAnswer);
      b.strike('/api $', () => Promise.reject(new Error('The signal is gone.')));
      await b.farm.sync();
      await b.farm.log.remove(id);
      await change(id);
      await syncs(a, b);
      const [entry] = await b.farm.outbox.list();
      assert.match(String(entry?.error?.message), /changed on the farm after you deleted it/);
      await b.farm.outbox.retry(id);
      await assertSettled(b);
      assert.ok(!(await world.target.get(LOG, id)));
    }
  });

  test('leave no quantity behind when logs are removed while they are on their way', async () => {
    const quantities = Array.from({ length: 120 }, (_, at) => a.farm.quantity.create(weight(at)));
    const logs = [0, 40, 80].map((at) => a.farm.log.create({ type: LOG, quantity: quantities.slice(at, at + 40) }));
    await a.farm.save([...quantities, ...logs]);
    a.strike('"action":"create"', async (pass) => {
      for (const { id } of logs) await a.farm.log.remove(id);
      return pass();
    });
    await assertSettled();
    const left = (await world.target.list(QUANTITY)).filter(({ id }) => idsOf(quantities).includes(id));
    assert.deepEqual([left.length, await a.farm.quantity.get(quantities[0]!.id)], [0, undefined]);
  });
});
