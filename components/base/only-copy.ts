// What the user of a farm with no server is told, wherever they save.
import { msg, str } from '@lit/localize';
import type { Farm, LocalFarm } from '../../core/index.js';
import { isBackupDue } from '../../core/local/index.js';
import { fullDay } from './dates.js';
import type { Tone } from './states.js';

export const canBackUp = (farm: Farm): farm is LocalFarm => farm.can.backUp;

export const backupReminder = ({ status }: Farm): string =>
  isBackupDue(status)
    ? msg(str`No backup holds what was saved since ${fullDay(status.backup?.lackingSince ?? 0)}.`)
    : '';

export function savedHere(farm: Farm): [Tone, string] {
  const reminder = backupReminder(farm);
  return [reminder ? 'warning' : 'success', `${msg('Saved on this device, which holds the only copy.')} ${reminder}`];
}
