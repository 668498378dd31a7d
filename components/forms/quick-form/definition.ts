import type { QuickForm } from './types.js';

export type { QuickField, QuickForm, QuickQuantity } from './types.js';

/**
 * Reads and checks the definition of a quick form: a file in UTF-8 or UTF-16, JSON text, or an object. It rejects with
 * a `ValidationError` that names the place of each fault, or with a `LimitError` past 256 kB.
 */
export async function readQuickForm(source: Blob | string | object): Promise<QuickForm> {
  return (await import('./reader.js')).read(source);
}
