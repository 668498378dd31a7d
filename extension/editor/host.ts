import type { LitElement } from 'lit';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import type { Farm } from '../../core/index.js';
import type { Capture } from '../capture/capture.js';
import type { FarmEntry, NamedRef } from '../settings/settings.js';

/** What the editor's parts need of it. */
export interface EditorHost extends LitElement {
  readonly farm: Farm;
  readonly entry: FarmEntry;
  readonly capture: Capture;
  readonly popup: boolean;
  readonly suggestions: readonly NamedRef[];
  readonly form?: FarmLogForm;
  error?: unknown;
  confirming: boolean;
  change(change?: (capture: Capture) => Partial<Capture>): Promise<void>;
  keep(): Promise<void>;
  /** A table has become records. */
  imported(): void;
  /** The user is done with a table's review. */
  leftTable(): void;
  discard(): Promise<void>;
}
