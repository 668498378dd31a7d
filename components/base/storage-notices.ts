import { msg, str } from '@lit/localize';
import type { Farm } from '../../core/index.js';
import { notice } from './states.js';

export function clearedNotice({ status: { cleared }, local }: Farm): unknown {
  if (!cleared) return '';
  if (local)
    return notice('danger', msg('The browser has cleared the records on this device. Restore your last backup.'));
  const what = msg('The browser has cleared what was stored on this device. What had reached the farm is safe.');
  const loss = msg(str`Records that were not sent yet: ${cleared.unsent}. Enter them again if the farm lacks them.`);
  return cleared.unsent ? notice('danger', `${what} ${loss}`) : notice('info', what);
}

export function privateWindowNotice({ status, local }: Farm): unknown {
  if (!status.temporary) return '';
  return notice(
    'warning',
    local
      ? msg('This is a private window. It forgets every record when you close it.')
      : msg('This is a private window. It forgets unsent work when you close it.'),
  );
}
