import type { Remote } from '../../remote/remote.js';
import type { Inbox } from '../adapter.js';
import type { RoundBasics } from '../round.js';

/** What the parts of the JSON:API adapter share for one round. */
export interface Context extends RoundBasics {
  readonly remote: Remote;
  readonly inbox: Inbox;
  /** It is known that the farm has not gone back to a backup, or that has been dealt with. */
  isFarmChecked?: boolean;
  /** The read that is checking that. */
  checking?: Promise<unknown>;
  /** The server's clock at the first step of the pull, where it can be seen. */
  serverTime?: number;
  /** How much of the usual the pull asks for at a time, where the farm or the connection is slow. Default: 1. */
  share?: number;
}
