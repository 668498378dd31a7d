// What is kept of an import, so that it can be undone.
import type { Farm, Props } from '../../index.js';
import type { NewTerm } from '../plan/terms.js';

export interface Restore {
  readonly entity: 'log' | 'quantity';
  readonly id: string;
  /** What the corrected fields held. */
  readonly props: Props;
  /** The quantities that a log gained. */
  readonly added?: readonly string[];
}

export interface Receipt {
  readonly id: string;
  readonly at: number;
  readonly source: string;
  readonly logs: string[];
  readonly assets: string[];
  readonly terms: { readonly id: string; readonly use: NewTerm['use'] }[];
  readonly restore: Restore[];
}

const PREFIX = 'table-import:done:';
/** The device keeps old logs for a week after they were saved, and an undo needs them. */
const KEPT_MS = 7 * 86_400_000;

export const receiptKey = ({ id }: Pick<Receipt, 'id'>): string => PREFIX + id;

export const correctedIn = ({ restore }: Receipt): string[] =>
  restore.flatMap(({ entity, id }) => (entity === 'log' ? id : []));

/** The imports that can still be undone, newest first. */
export async function recentImports({ drafts }: Farm): Promise<Receipt[]> {
  const recent: Receipt[] = [];
  for (const key of await drafts.keys(PREFIX)) {
    const receipt = await drafts.get<Receipt>(key);
    if (receipt && Date.now() - receipt.at < KEPT_MS) recent.push(receipt);
    else await drafts.delete(key);
  }
  return recent.sort((a, b) => b.at - a.at);
}
