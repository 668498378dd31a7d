import type { Farm, FarmOptions, LocalFarm, LocalFarmOptions } from './api.js';
import { farmOn } from './farm.js';
import { FarmLayers } from './layers.js';
import { localFarm } from './local-farm.js';
import { loadPartsAhead } from './parts.js';

/** Opens a farm that lives on this device alone. */
export function createFarm(options: LocalFarmOptions): LocalFarm;
/** Opens a farm. Nothing is asked of the network until someone is signed in. */
export function createFarm(options: FarmOptions): Farm;
export function createFarm(options: Partial<FarmOptions & LocalFarmOptions> = {}): Farm {
  const farm =
    options?.local === undefined ? farmOn(new FarmLayers((options ?? {}) as FarmOptions)) : localFarm(options);
  loadPartsAhead(farm);
  return farm;
}
