import type { AssetState } from '../history/index.js';
import { unlessSlow, type JobFarm } from './job-farm.js';

export type Birthplace = Pick<AssetState, 'location' | 'group' | 'complete'>;

/** The young start in the place and group that their mother had at the birth, as in farmOS's own form. `time` is in seconds. */
export async function birthplace({ asset }: JobFarm, mother: string, time: number): Promise<Birthplace> {
  const held = await asset.stateAt(mother, time, { deviceOnly: true });
  const { location, group, complete } = (!held.complete && (await unlessSlow(asset.stateAt(mother, time)))) || held;
  return { location, group, complete };
}
