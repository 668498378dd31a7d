import { msg, str } from '@lit/localize';
import type { FarmStatus } from '../../core/index.js';
import { notice } from './states.js';

export function clearedNotice({ cleared }: FarmStatus): unknown {
  if (!cleared) return '';
  const what = msg('The browser has cleared what was stored on this device. What had reached the farm is safe.');
  const loss = msg(str`Records that were not sent yet: ${cleared.unsent}. Enter them again if the farm lacks them.`);
  return cleared.unsent ? notice('danger', `${what} ${loss}`) : notice('info', what);
}

export const privateWindowNotice = ({ temporary }: FarmStatus): unknown =>
  temporary ? notice('warning', msg('This is a private window. It forgets unsent work when you close it.')) : '';
