import type { OutboxEntry } from '../../../core/index.js';

/** The entry's photos that failed for their size, or may have: some servers break off rather than say so. */
export const tooLarge = ({ files }: OutboxEntry): OutboxEntry['files'] =>
  files.filter(
    ({ name, error }) =>
      /\.(jpe?g|png|webp)$/i.test(name) &&
      error &&
      (/^(too-large|upload-failed)$/.test(error.code) || /\d ?[KMG]B\b/i.test(error.message)),
  );

/** Puts smaller copies in their place. The code for that loads on demand. */
export const shrinkRefused: typeof import('./shrink-refused.js').shrinkRefused = async (...given) =>
  (await import('./shrink-refused.js')).shrinkRefused(...given);
