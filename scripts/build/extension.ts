import type { RollupOptions } from 'rollup';

export const extension = (): RollupOptions[] => [];
