import type { Ref } from '../../model/types.js';
import type { Ledger } from '../ledger.js';

/** An upload is remembered for a while, since a second copy may land after the first has been answered. */
export interface RecentUpload {
  readonly record: Ref;
  readonly field: string;
  readonly file: string;
  /** The field's other files, which are no copies of it. */
  readonly others: readonly string[];
  /** When a pull first ended after it, in milliseconds. Until then no landmark shows that it took place. */
  readonly pulled?: number;
}

export const UPLOADS_KEY = 'uploads';

export async function noteUpload(ledger: Ledger, upload: RecentUpload): Promise<void> {
  ledger.setState(UPLOADS_KEY, [...((await ledger.state<RecentUpload[]>(UPLOADS_KEY)) ?? []), upload]);
}
