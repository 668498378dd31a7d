import 'fake-indexeddb/auto';
import assert from 'node:assert/strict';
import type { Farm } from '../../../core/index.js';
import type { Target } from '../../farmos/target.js';
import { daysAgo, sync, unique } from '../support.js';

export const secondsAgo = (days: number) => Math.floor(+daysAgo(days) / 1000);

/** What somebody in the office does and sees, through a client that shares no code with the product. */
export function office(world: { target: Target; farm: Farm }) {
  const add = (type: string, name: string, fields = {}): Promise<any> =>
    world.target.create(type, { name: unique(name), ...fields });
  const fresh = ({ type, id }: any): Promise<any> => world.target.get(type, id);
  const nameOf = async (ref: any) => ref && (await fresh(ref)).name;
  return {
    add,
    fresh,
    field: (name: string) => add('asset--land', name, { land_type: 'field' }),
    log: (days: number, fields: object) =>
      add('log--activity', 'Log', { status: 'done', timestamp: secondsAgo(days), ...fields }),
    /** Sends all, and gives the farm's copy of a log, with its quantities in words. */
    async sent(log: { type: string; id: string }) {
      await sync(world.farm);
      assert.deepEqual(await world.farm.outbox.list(), []);
      const found = await fresh(log);
      const amounts = found.quantity.map(async (ref: any) => {
        const { label, value, units, measure, material_type, inventory_adjustment } = await fresh(ref);
        const what = [label, await nameOf(material_type?.[0]), inventory_adjustment];
        return [...what, value.numerator / value.denominator, await nameOf(units), measure].filter(Boolean).join(' ');
      });
      return { ...found, amounts: await Promise.all(amounts) };
    },
  };
}

export const saved = async (plan: Promise<{ save(): Promise<any> }>) => (await plan).save();

export const codesOf = ({ warnings }: { warnings: readonly { code: string }[] }) => warnings.map(({ code }) => code);
