// The farm's clock decides when a log takes effect. The device's only says how long ago it last saw the farm's.
import { nowSeconds } from '../model/time.js';
import type { Tables } from './database.js';
import { STATE } from './state/keys.js';
import type { TimeCheck } from './state/values.js';

/** A difference up to this many seconds may be the time that the answer took. */
const TRAVEL_SECONDS = 2;

export const readTimeCheck = async ({ state }: Tables) => (await state.get(STATE.timeCheck)) as TimeCheck | undefined;

export const noteTimeCheck = ({ state }: Tables, farm: number) =>
  state.put({ farm, device: nowSeconds() }, STATE.timeCheck);

/** How many seconds the device's clock is ahead of the farm's. */
function skewOf({ farm, device }: TimeCheck = { farm: 0, device: 0 }): number {
  return Math.abs(device - farm) > TRAVEL_SECONDS ? device - farm : 0;
}

export const farmTime = (check: TimeCheck | undefined): number =>
  Math.max(check?.farm ?? 0, nowSeconds() - skewOf(check));
