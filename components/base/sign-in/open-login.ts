import { msg } from '@lit/localize';
import { html } from 'lit';
import type { Farm } from '../../../core/index.js';
import { icon, linkIcon } from '../icons.js';
import { notice } from '../states.js';

/** Only the farm can end its own login, and a page cannot see whether it has. */
export function openLoginNotice({ host, status }: Farm): unknown {
  if (!status.loginLeftOpen) return '';
  return notice(
    'warning',
    msg('The last user may still be logged in to farmOS in this browser. Log out there too if this device is shared.'),
    html`<a class="button" href="${host}/user/logout" target="_blank" rel="noopener">
      ${msg('Log out of farmOS')}${icon(linkIcon)}
    </a>`,
  );
}
