import type { FieldDescriptor } from '../../../core/index.js';
import { pageWide } from '../../base/page-wide.js';

/** A field's name (`lot_number`), a type and a name (`log--harvest.lot_number`), or a test. */
export type FieldMatch = string | ((field: FieldDescriptor, type: string) => boolean);

const registry = () =>
  pageWide('field-controls', () => ({ controls: [] as { match: FieldMatch; tag: string }[], forms: new Set<Form>() }));

interface Form {
  requestUpdate(): void;
}

/** The forms on the page, which render again when a control is registered. */
export const openForms = (): Set<Form> => registry().forms;

/**
 * Shows the custom element `tag` for a field, in every form. It gets the properties `field`, `value`, `error` and
 * `farm`, and fires `input` or `change` once its `value` is new. The latest registration that matches wins.
 *
 * @returns A function that takes the registration back.
 */
export function registerFieldControl(match: FieldMatch, tag: string): () => void {
  if (!/^[a-z][\w.]*-[\w.-]*$/.test(tag)) throw new TypeError(`"${tag}" is not the name of a custom element.`);
  const page = registry();
  const entry = { match, tag };
  const use = (controls: typeof page.controls) => {
    page.controls = controls;
    for (const form of page.forms) form.requestUpdate();
  };
  use([entry, ...page.controls]);
  return () => use(page.controls.filter((other) => other !== entry));
}

export const registeredTag = (field: FieldDescriptor, type: string): string | undefined =>
  registry().controls.find(({ match }) => {
    try {
      return typeof match === 'string' ? [field.name, `${type}.${field.name}`].includes(match) : match(field, type);
    } catch (error) {
      // A site's faulty test must not take the form down.
      reportError(error);
      return false;
    }
  })?.tag;
