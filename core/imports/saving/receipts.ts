// What is kept of an import, so that it can be undone. Receipts are stored: their form can only be added to.
import { formatTime } from '../../model/time.js';
import type { Props } from '../../model/types.js';
import { uuid } from '../../model/uuid.js';
import { KEPT_MS } from '../../store/records/prune.js';
import type { Destination } from '../destination.js';
import type { NewTerm } from '../plan/terms.js';
import type { ImportResult, RecentImport, SparedRecord } from '../types.js';

/** How to put back one corrected record. In a receipt, a log comes right after its own quantities. */
export interface Restore {
  readonly entity: 'log' | 'quantity';
  readonly id: string;
  /** What the corrected fields held. */
  readonly props: Props;
  /** What the correction left in them. Receipts of 0.2.0 lack it. */
  readonly wrote?: Props;
  /** The quantities that a log gained. */
  readonly added?: readonly string[];
}

export interface Receipt {
  readonly id: string;
  /** In milliseconds. */
  readonly at: number;
  readonly source: string;
  readonly logs: string[];
  readonly assets: string[];
  readonly terms: { readonly id: string; readonly use: NewTerm['use'] }[];
  readonly restore: Restore[];
  /** The `contentHash` of each record that was made, by its id. Receipts of 0.2.0 lack it. */
  readonly hashes?: Record<string, string>;
  /** The logs in which a correction left a value alone. */
  readonly spared?: SparedRecord[];
}

const OPEN = 'table-import:done:';
/** Holds the time of an import that has nothing left to undo. That tells a second undo from one with a wrong id. */
const CLOSED = 'table-import:closed:';

export const receiptKey = (id: string): string => OPEN + id;
export const closedKey = (id: string): string => CLOSED + id;

/** An undo needs the logs on the device, which keeps old ones only this long after they were saved. */
export const isExpired = (at: number): boolean => Date.now() - at >= KEPT_MS;

export const resultOf = ({ id, logs, assets, restore, spared = [] }: Receipt): ImportResult => ({
  id,
  logs,
  assets,
  corrected: restore.flatMap((one) => (one.entity === 'log' ? one.id : [])),
  spared,
});

export const hasRecords = ({ logs, assets, corrected }: ImportResult): boolean =>
  logs.length + assets.length + corrected.length > 0;

/** The result of saving a plan with nothing in it. */
export async function emptyImport({ drafts }: Destination): Promise<ImportResult> {
  const id = uuid();
  await drafts.set(closedKey(id), Date.now());
  return { id, logs: [], assets: [], corrected: [], spared: [] };
}

/** Changes whenever an import is saved or undone, in any tab. */
export const receiptList = async ({ drafts }: Destination): Promise<string> => (await drafts.keys(OPEN)).join();

/** The imports that can still be undone, newest first. What is kept of older ones is deleted on the way. */
export async function recentImports({ drafts }: Destination): Promise<RecentImport[]> {
  for (const key of await drafts.keys(CLOSED))
    if (isExpired((await drafts.get<number>(key)) ?? 0)) await drafts.delete(key);
  const recent: Receipt[] = [];
  for (const key of await drafts.keys(OPEN)) {
    const receipt = await drafts.get<Receipt>(key);
    if (receipt && !isExpired(receipt.at)) recent.push(receipt);
    else await drafts.delete(key);
  }
  return recent
    .sort((a, b) => b.at - a.at)
    .map((it) => ({ ...resultOf(it), source: it.source, timestamp: formatTime(Math.floor(it.at / 1000)) }));
}
