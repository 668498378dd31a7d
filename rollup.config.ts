import type { RollupOptions, WarningHandlerWithDefault } from 'rollup';
import { app } from './scripts/build/app.js';
import { browser } from './scripts/build/browser.js';
import { extension } from './scripts/build/extension.js';
import { library } from './scripts/build/library.js';

const targets: Record<string, () => RollupOptions[]> = { library, browser, app, extension };

/** `--environment TARGET:browser+app` builds only those. */
const chosen = process.env.TARGET?.split('+') ?? Object.keys(targets);

/** A circle inside a library is not ours to mend. ESLint refuses our own. */
const onwarn: WarningHandlerWithDefault = (warning, warn) => {
  if (warning.code !== 'CIRCULAR_DEPENDENCY' || !warning.ids?.every((id) => id.includes('node_modules'))) warn(warning);
};

export default chosen.flatMap((name) => {
  const options = targets[name];
  if (!options) throw new Error(`There is no target "${name}". The targets are: ${Object.keys(targets).join(', ')}.`);
  return options().map((bundle) => ({ ...bundle, onwarn }));
});
