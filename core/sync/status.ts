import type { ErrorInfo, FarmUser } from '../model/types.js';
import type { BackupStatus } from '../store/state/values.js';

export interface Progress {
  readonly step: 'push' | 'schemas' | 'assets' | 'logs' | 'details';
  readonly done: number;
  /** The server gives no totals, so listings have none. */
  readonly total?: number;
}

export interface FarmStatus {
  /** After `expired` the device still works, and sync waits for a new sign-in. */
  readonly auth: 'loading' | 'signed-out' | 'signed-in' | 'expired';
  readonly user?: FarmUser;
  /** The user who signed out used the browser's login on the farm, which may still be open. */
  readonly loginLeftOpen?: true;
  /** False while the browser is offline, or when the last sync could not reach the farm. */
  readonly online: boolean;
  /** In this or any other tab. */
  readonly syncing: boolean;
  readonly progress?: Progress;
  /** How many entries of the outbox are in each state. */
  readonly waiting: number;
  readonly failed: number;
  readonly conflicts: number;
  /** When a sync last ended without a fault, in milliseconds. For a farm with no server, when it last changed. */
  readonly lastSync?: number;
  /** What the last sync, or a sign-in that needed no user, failed with. */
  readonly error?: ErrorInfo;
  /** This is known to be a private window, which forgets unsent work when it closes. */
  readonly temporary?: true;
  /** The browser has cleared what was stored, with that many unsent records as far as is known. It ends with a save. */
  readonly cleared?: { readonly unsent: number };
  /** Only a farm with no server has this, from its first save or backup on. */
  readonly backup?: BackupStatus;
}
