// The rules by which farmOS works out an asset's location and group from logs.
import type { Ref } from './types.js';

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

/**
 * The move that gives an asset its location. A group's takes the place of its own if the farm got it later and it is
 * dated no earlier. The group of its group does not count.
 */
export const decidingMove = <Log extends LogInForce>(own: Log | undefined, ofGroups: readonly (Log | undefined)[]) =>
  ofGroups.reduce(
    (last, move) => (move && (!last || (move.serial > last.serial && move.time >= last.time)) ? move : last),
    own,
  );
