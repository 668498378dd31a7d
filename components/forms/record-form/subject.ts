import type { BundleSchema, Entity } from '../../../core/index.js';
import type { FormField, Values } from '../../controls/fields/field.js';
import type { Entry } from './entry.js';
import type { Layout } from './layout.js';
import type { Records } from './records.js';

/** What a form is about just now. This is all that its controllers know of the kinds of form. */
export interface FormSubject {
  /** `log` or `asset`. */
  kind(): string;
  /** Which quick form this is. Its drafts are its own. */
  purpose(): string;
  /** The form is still finding out what it is for, so nothing is opened or taken in yet. */
  isLoading(): boolean;
  schema(): BundleSchema | undefined;
  /** What a new record starts with. */
  startValues(): Values;
  fields(schema: BundleSchema): readonly FormField[];
  layout(schema: BundleSchema): Layout;
  /** Adds the records of one save, and gives the main one. */
  compose(records: Records, schema: BundleSchema, values: Values, entry: Entry): Promise<Entity>;
}
