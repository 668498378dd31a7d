// The farm's clock decides when a log takes effect. The device's only says how long ago it last saw the farm's.
import { nowSeconds } from '../model/time.js';
import type { Tables } from './database.js';

/** Both clocks at one moment, in seconds. */
export interface Clocks {
  readonly farm: number;
  readonly device: number;
}

const CLOCKS_KEY = 'clocks';

/** A difference up to this many seconds may be the time that the answer took. */
const TRAVEL_SECONDS = 2;

export const readClocks = async ({ state }: Tables) => (await state.get(CLOCKS_KEY)) as Clocks | undefined;

export const noteClocks = ({ state }: Tables, farm: number) => state.put({ farm, device: nowSeconds() }, CLOCKS_KEY);

/** How many seconds the device's clock is ahead of the farm's. */
function skewOf({ farm, device }: Clocks = { farm: 0, device: 0 }): number {
  return Math.abs(device - farm) > TRAVEL_SECONDS ? device - farm : 0;
}

export const farmTime = (clocks: Clocks | undefined): number =>
  Math.max(clocks?.farm ?? 0, nowSeconds() - skewOf(clocks));
