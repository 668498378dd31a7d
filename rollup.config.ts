import type { RollupOptions } from 'rollup';
import { app } from './scripts/build/app.js';
import { browser } from './scripts/build/browser.js';
import { extension } from './scripts/build/extension.js';
import { library } from './scripts/build/library.js';

const targets: Record<string, () => RollupOptions[]> = { library, browser, app, extension };

/** `--environment TARGET:browser+app` builds only those. */
const chosen = process.env.TARGET?.split('+') ?? Object.keys(targets);

export default chosen.flatMap((name) => {
  const options = targets[name];
  if (!options) throw new Error(`There is no target "${name}". The targets are: ${Object.keys(targets).join(', ')}.`);
  return options();
});
