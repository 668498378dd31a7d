// A quantity reaches the farm before its log does. If the log is then withdrawn, the quantity would belong to nothing.
import { refsIn } from '../../model/same.js';
import type { Ref } from '../../model/types.js';
import type { Ledger } from '../ledger.js';
import { quantitiesOf, type Row } from '../row.js';
import { STATE } from '../state/keys.js';

/** The quantities that this device has put on the log, and that the log's copy from the server does not show. */
export function unattachedOf(log: Row): string[] {
  const held = refsIn(log.server?.quantity).map(({ id }) => id);
  const isOwn = (id: string) => !log.amounts?.edited.includes(id);
  return quantitiesOf(log).flatMap(({ id }) => (!held.includes(id) && isOwn(id) ? id : []));
}

/** Takes those of them off the device that nothing refers to any longer, and notes the ones that the farm may have. */
export async function dropUnattached(ledger: Ledger, ids: readonly string[]): Promise<void> {
  const spare: Ref[] = [];
  for (const { id, type, server, attempted } of await ledger.getAll([...new Set(ids)])) {
    if ((await ledger.referrers(id)).length) continue;
    if (server ?? attempted) spare.push({ type, id });
    ledger.delete(id);
  }
  if (spare.length)
    ledger.setState(STATE.spareQuantities, [...((await ledger.state(STATE.spareQuantities)) ?? []), ...spare]);
}
