import type { BundleSchema } from './types.js';

/** The kinds of quantity that farmOS's own forms start with. */
const USUAL: Record<string, string> = { 'log--input': 'material', 'log--lab_test': 'test' };

/** Of a farm's types of quantity, the one for a new amount in a log of this type. */
export const usualQuantity = (all: readonly BundleSchema[], logType: string): BundleSchema | undefined =>
  [USUAL[logType], 'standard'].flatMap((usual) => all.filter(({ bundle }) => bundle === usual))[0] ?? all[0];
