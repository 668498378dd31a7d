// The ways in which a device comes to know nothing of an earlier copy.
import assert from 'node:assert/strict';
import type { Farm, LocalFarm } from '../../../core/index.js';
import type { Target } from '../../farmos/target.js';
import { signedIn, sync } from '../support.js';
import { localFarm } from './support.js';

export const account = ({ url, clientId }: Target, name = 'manager'): Promise<Farm> =>
  signedIn(url, { clientId }, name);

/** Copies and syncs. Gives the plan, and what is left in the outbox. */
export async function copy(local: LocalFarm, farm: Farm, putBack?: string[]) {
  const plan = await local.copyTo(farm, { putBack });
  await sync(farm);
  return { plan, outbox: await farm.outbox.list() };
}

/** The same for a copy that must go through with no question. */
export async function copyAll(local: LocalFarm, farm: Farm, putBack?: string[]) {
  const { plan, outbox } = await copy(local, farm, putBack);
  assert.deepEqual(outbox, []);
  return plan;
}

export const NOTHING_TO_DO = { added: [], files: 0, changed: 0, deleted: 0, inNotes: [], leftBehind: [] };

export async function erased(farm: Farm): Promise<Farm> {
  await farm.auth.signOut({ erase: true });
  await farm.auth.signIn({ username: 'manager', password: 'manager' });
  return farm;
}

type Pair = [LocalFarm, Farm];

export const FORGETTING: Record<string, (pair: Pair, target: Target) => Promise<Pair>> = {
  'after signing out with erase': async ([local, farm]) => [local, await erased(farm)],
  'under a second account': async ([local], target) => [local, await account(target, 'worker')],
  async 'from a new phone with the backup'([local], target) {
    const phone = await localFarm();
    await phone.restore(await local.backup());
    return [phone, await account(target)];
  },
};
