// A page takes one farm 0.2 s and another 5 s, and a poor connection adds as much. So a round measures its own pace.
import type { Context } from './context.js';

/** About 400 records with list fields, which PHP's usual 128 MB holds with ease. */
export const BATCH_WEIGHT = 160;

/** One page to a request. */
const LEAST_SHARE = 1 / 8;

/** As many of the `usual` things as the round's pace allows, and at least one. */
export const paced = ({ share = 1 }: Context, usual: number): number => Math.ceil(usual * share);

/** Takes in how long a batch took. The next ones are to take a fifth of the time that a request is given. */
export function notePace(context: Context, weight: number, ms: number): void {
  const { share = 1, remote } = context;
  const spare = (remote.timeout || Infinity) / 5 / ms;
  const fitting = (spare * weight) / BATCH_WEIGHT;
  // A light batch that was in time is no reason to ask for less: its time may be all the connection's.
  if (spare < 1) context.share = Math.max(LEAST_SHARE, Math.min(share, fitting));
  else context.share = Math.max(share, Math.min(1, 2 * share, fitting));
}
