import { msg, str } from '@lit/localize';
import { ValidationError } from '../../../core/index.js';
import { logged } from '../../../core/model/index.js';
import { readQuickForm } from './definition.js';
import { shippedQuickForms } from './shipped.js';
import type { QuickForm } from './types.js';

export { styles } from './jobs/jobs.styles.js';
export { planFor } from './jobs/plans.js';

export interface Source {
  readonly definition?: QuickForm | string | Blob | null;
  readonly src?: string | null;
  readonly name?: string | null;
}

async function download(src: string): Promise<Blob> {
  const response = await fetch(src, { signal: AbortSignal.timeout(30_000) }).catch(logged('Fetching a quick form'));
  if (response?.ok) return response.blob();
  const status = response ? ` (HTTP ${response.status})` : '';
  throw new Error(msg(str`${src} could not be loaded.`) + status);
}

export async function loadDefinition({ definition, src, name }: Source): Promise<QuickForm> {
  const shipped = shippedQuickForms.find((form) => (definition ? form === definition : !src && form.name === name));
  if (shipped) return shipped;
  if (definition || src) return readQuickForm(definition || (await download(src ?? '')));
  const names = shippedQuickForms.map((form) => form.name).join(', ');
  throw new ValidationError(msg(str`Give it a definition, a src, or one of these names: ${names}.`));
}
