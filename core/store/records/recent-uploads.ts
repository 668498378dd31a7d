import type { Ledger } from '../ledger.js';
import { STATE } from '../state/keys.js';
import type { RecentUpload } from '../state/values.js';

export async function noteUpload(ledger: Ledger, upload: RecentUpload): Promise<void> {
  ledger.setState(STATE.uploads, [...((await ledger.state(STATE.uploads)) ?? []), upload]);
}
