import { msg } from '@lit/localize';
import type { LitElement } from 'lit';
import type { ErrorInfo } from '../../../core/index.js';
import { errorText } from '../../base/locale.js';
import { flatten, listOf, type Values } from '../../controls/fields/field.js';
import type { Picker } from '../../controls/picker/picker.js';
import type { DraftController } from './draft-controller.js';
import type { Original } from './entry.js';

/** By path. The one at the empty path is about the whole form. */
export type Errors = Readonly<Record<string, string>>;

const without = (errors: Errors, path: string): Errors =>
  Object.fromEntries(Object.entries(errors).filter(([at]) => at && at !== path && !at.startsWith(`${path}.`)));

/** What the server said against a record and its quantities, by path. A field that has been touched since is spared. */
function serverErrors(latest: Original | undefined, touched: Values): Record<string, string> {
  const { state, error } = latest?.record.meta ?? {};
  if (!latest || state !== 'failed' || !error) return {};
  const errors: Record<string, string> = { '': msg('This is saved on this device, but the farm refused it.') };
  if (!error.issues?.length || error.code === 'field-removed') return { '': `${errors['']} ${errorText(error)}` };
  const ids = listOf<{ id: string }>(latest.record.relationships.quantity).map(({ id }) => id);
  for (const { field, message } of error.issues) {
    // The error does not say which quantity it is about. Where only one is unsent, that is the one.
    const [suspect, ...others] = latest.quantities.filter(
      (quantity) => quantity.meta.state && field in flatten(quantity),
    );
    const inRow = others.length ? 'quantity' : `quantity.${ids.indexOf(suspect?.id ?? '')}.${field}`;
    const isOwn = !suspect || field in flatten(latest.record);
    if (!((isOwn ? field : 'quantity') in touched)) errors[isOwn ? field : inRow] = errorText({ field, message });
  }
  return errors;
}

/** Knows what is wrong with a form: what stopped a save, which files were refused, and what the farm said. */
export class ValidationController {
  /** What stopped the last save. */
  errors: Errors = {};
  /** Why files were not added, by field. */
  refusals: Errors = {};

  constructor(
    private readonly host: LitElement,
    private readonly draft: DraftController,
  ) {}

  get all(): Errors {
    return { ...serverErrors(this.draft.latest, this.draft.entered), ...this.refusals, ...this.errors };
  }

  /** Begins anew, for an entry whose draft may have lost files. */
  reset(lostFiles: readonly string[] = []): void {
    const names = lostFiles.join(', ');
    this.refusals = names ? { '': `${msg('These files could not be kept. Add them again:')} ${names}` } : {};
    this.set({});
  }

  set(errors: Errors): void {
    this.errors = errors;
    this.host.requestUpdate();
  }

  /** Shows a failure at the fields that it names, or else for the whole form. */
  fail(error: unknown): void {
    const { issues = [{ field: '', message: errorText(error) }] } = error as ErrorInfo;
    this.set(Object.fromEntries(issues.map(({ field, message }) => [field, message])));
  }

  refuse(field: string, reason: string): void {
    this.refusals = { ...this.refusals, [field]: `${this.refusals[field] ?? ''} ${reason}`.trim() };
    this.host.requestUpdate();
  }

  /** Forgets what was said of a field that has changed. A save that is under way has yet to see the refusals. */
  forget(path: string, { isSaving }: { isSaving: boolean }): void {
    if (!isSaving) this.refusals = without(this.refusals, path);
    this.set(path === 'type' ? {} : without(this.errors, path));
  }

  /** Waits for names that are being looked up. Gives those that came to nothing. */
  async finishPickers(): Promise<Errors> {
    const unfinished: Record<string, string> = {};
    for (const picker of this.host.renderRoot.querySelectorAll<Picker>('[part=picker]')) {
      await picker.commit();
      const path = picker.closest<HTMLElement>('[data-path]')?.dataset.path ?? '';
      if (picker.validity.badInput) unfinished[path] = msg('Choose from the list, or clear the text.');
    }
    return unfinished;
  }
}
