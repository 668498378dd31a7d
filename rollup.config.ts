import type { RollupOptions } from 'rollup';
import { browser } from './scripts/build/browser.js';
import { extension } from './scripts/build/extension.js';

const targets: Record<string, () => RollupOptions[]> = { browser, extension };

/** `--environment TARGET:NAME` builds one of them alone. */
export default Object.entries(targets)
  .filter(([name]) => !process.env.TARGET || process.env.TARGET === name)
  .flatMap(([, options]) => options());
