import type { LitElement } from 'lit';

/** What the element's views need of it. */
export interface SyncStatusHost extends LitElement {
  open: boolean;
}
