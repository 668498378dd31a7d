import { recover } from './pull/recover.js';
import { takeChanges } from './pull/take-changes.js';
import { push } from './push/push.js';
import type { OpenAdapter, Round, RoundBasics } from './round.js';

/** Joins the engine and an adapter. */
export function openRound(basics: RoundBasics, openAdapter: OpenAdapter): Round {
  const adapter = openAdapter(basics, {
    take: (changes) => takeChanges(basics.store, changes),
    pause: () => push(round),
    farmRestored: (read) => recover(basics.store, read),
  });
  const round: Round = { ...basics, adapter, resting: new Set(), repeated: new Set() };
  return round;
}
