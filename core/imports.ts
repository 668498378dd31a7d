import type { Farm } from './api.js';
import type { Imports } from './imports/types.js';
import type { FarmLayers } from './layers.js';
import { notLoaded } from './model/errors.js';
import { afterSave } from './namespace.js';

const load = () => import('./imports/calls.js').catch(() => Promise.reject(notLoaded()));

export const importsOn = (layers: FarmLayers, farm: () => Farm): Imports => ({
  plan: async (source, choices, { signal } = {}) => (await load()).planImport(farm(), source, choices ?? {}, signal),
  recent: async () => (await load()).recentImports(farm()),
  async undo(id, options = {}) {
    const { undoImport } = await load();
    const result = await layers
      .queue((workspace) => undoImport(farm(), workspace, id, options))
      // The store takes an aborted transaction for a failure of its own.
      .catch((error: unknown) => Promise.reject(options.signal?.aborted ? options.signal.reason : error));
    afterSave(layers);
    return result;
  },
});
