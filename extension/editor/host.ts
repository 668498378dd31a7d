import type { LitElement } from 'lit';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import type { Farm, Props } from '../../core/index.js';
import type { Capture, Clip } from '../capture/capture.js';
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
  takeTable(clip: Clip, quantities: readonly Props[]): Promise<void>;
  discard(): Promise<void>;
}
