import type { Remote } from '../remote/remote.js';
import type { Store } from '../store/store.js';
import type { SchemaKeeper } from './schemas.js';
import type { Progress } from './status.js';

/** What the parts of one round of sync share. A round holds the sync lock. */
export interface Round {
  readonly store: Store;
  readonly remote: Remote;
  readonly schemas: SchemaKeeper;
  /** Records that met a passing fault, and rest until the next round. */
  readonly resting: Set<string>;
  /** Records that sit out this pass of the push. */
  readonly deferred: Set<string>;
  /** New records that the server said it had already. */
  readonly repeated: Set<string>;
  /** It is known that the farm has not gone back to a backup, or that has been dealt with. */
  isFarmChecked?: boolean;
  /** The count of requests when the records to be written were last read. */
  readAt?: number;
  /** The server's clock at the first step of the pull, where it can be seen. */
  serverTime?: number;
  /** How much of the usual the pull asks for at a time, where the farm or the connection is slow. Default: 1. */
  share?: number;
  /** Notes a fault that did not end the round. */
  fail(error: unknown): void;
  report(progress: Progress): void;
}
