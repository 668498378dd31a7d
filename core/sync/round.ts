import type { Store } from '../store/store.js';
import type { Adapter, Inbox } from './adapter.js';
import type { SchemaKeeper } from './schemas.js';
import type { Progress } from './status.js';

/** What the engine and its adapter share for one round of sync. A round holds the sync lock. */
export interface RoundBasics {
  readonly store: Store;
  readonly schemas: SchemaKeeper;
  /** Notes a fault that did not end the round. */
  fail(error: unknown): void;
  report(progress: Progress): void;
}

export interface Round extends RoundBasics {
  readonly adapter: Adapter;
  /** Records and files that met a passing fault, and rest until the next round. */
  readonly resting: Set<string>;
  /** New records that the server said it had already. */
  readonly repeated: Set<string>;
}

export type OpenAdapter = (basics: RoundBasics, inbox: Inbox) => Adapter;
