/** The ids of what an import made and corrected. */
export interface Imported {
  readonly logs: readonly string[];
  readonly corrected: readonly string[];
  readonly assets: readonly string[];
}

declare global {
  interface GlobalEventHandlersEventMap {
    'farm-imported': CustomEvent<Imported>;
    'farm-import-undone': CustomEvent<Imported>;
  }
}
