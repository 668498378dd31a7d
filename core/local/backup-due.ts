import type { FarmStatus } from '../sync/status.js';

const WEEK = 7 * 86_400_000;

/** A farm that has not changed since its last backup needs no other, however old that one is. */
export const isBackupDue = ({ backup }: FarmStatus): boolean => Date.now() - (backup?.lackingSince ?? Infinity) > WEEK;
