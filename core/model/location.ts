// The rules by which farmOS works out an asset's location and group from logs.
import type { Ref } from './types.js';
import type { GroupMoveRule } from './versions.js';

/** A log that is done, and whose time has come. */
export interface LogInForce {
  readonly time: number;
  /** Greater for a log that the farm got later. */
  readonly serial: number;
  readonly assets: readonly Ref[];
  /** Only a movement has this, and only a group assignment `group`. */
  readonly location?: readonly Ref[];
  readonly group?: readonly Ref[];
}

/** Of two logs with one time, the one that the farm got later counts as later. */
export const byTime = (a: Pick<LogInForce, 'time' | 'serial'>, b: typeof a): number =>
  a.time - b.time || a.serial - b.serial;

/** `logs` are those of one asset. */
export const lastWith = <Log extends LogInForce>(field: 'location' | 'group', logs: readonly Log[] = []) =>
  logs.reduce<Log | undefined>((last, log) => (log[field] && (!last || byTime(log, last) > 0) ? log : last), undefined);

const OUTRANKS: Record<GroupMoveRule, (ofGroup: LogInForce, other: LogInForce) => boolean> = {
  'later-date': (ofGroup, other) => byTime(ofGroup, other) > 0,
  'later-entry': (ofGroup, other) => ofGroup.serial > other.serial && ofGroup.time >= other.time,
};

/** The move that gives an asset its location: its own last one, or one of its groups'. A group's group does not count. */
export const decidingMove = <Log extends LogInForce>(
  own: Log | undefined,
  ofGroups: readonly (Log | undefined)[],
  rule: GroupMoveRule,
) => ofGroups.reduce((last, move) => (move && (!last || OUTRANKS[rule](move, last)) ? move : last), own);
