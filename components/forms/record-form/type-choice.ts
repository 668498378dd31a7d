import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { BundleSchema } from '../../../core/index.js';
import { getLocale } from '../../base/locale.js';
import { thenFocus, type Control, type FormField } from '../../controls/fields/field.js';
import { chips, select } from '../../controls/fields/inputs.js';

/** Until there is a type, each is one tap away. After that the choice shrinks to a line. */
export function typeChoice(
  schemas: readonly BundleSchema[],
  given: Pick<Control, 'form' | 'value' | 'set'>,
): TemplateResult {
  const all = schemas.map(({ type, label }) => ({ value: type, label }));
  const field = given.form.translated({
    name: 'type',
    label: msg('Type'),
    options: all,
    required: !!given.value,
  } as never);
  const options = field.options?.toSorted((a, b) => a.label.localeCompare(b.label, getLocale()));
  const control = { ...given, path: 'type', field: { ...field, options } satisfies FormField };
  if (given.value) return select(control);
  // Captured, since the chips are gone by the time that the event bubbles.
  const moveOn = { capture: true, handleEvent: (event: Event) => thenFocus(event, 'type') };
  return html`<div @input=${moveOn}>${chips(control)}</div>`;
}
