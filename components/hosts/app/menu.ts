import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import type { Farm, FarmStatus } from '../../../core/index.js';
import { isBackupDue } from '../../../core/local/index.js';
import {
  alertIcon,
  clockIcon,
  cloudIcon,
  deviceIcon,
  fileIcon,
  icon,
  offlineIcon,
  settingsIcon,
  syncIcon,
} from '../../base/icons.js';
import type { FieldModule } from '../field-modules/registry.js';
import { labelOf, startOf } from './routes.js';

export const SETTINGS = '/settings';

const homeIcon = 'M4 11l8-7 8 7v9h-5.5v-6h-5v6H4z';

/** `current` is the path of the entry to mark. */
export function menu(modules: readonly FieldModule[], current: string | undefined): TemplateResult {
  const entries = [
    { path: '/', label: msg('Home'), shape: homeIcon },
    ...modules.map((module) => ({ path: startOf(module), label: labelOf(module), shape: module.icon ?? fileIcon })),
    { path: SETTINGS, label: msg('Settings'), shape: settingsIcon },
  ].filter(({ path }) => path);
  return html`<ul class="menu" part="menu">
    ${entries.map(
      ({ path, label, shape }) =>
        html`<li>
          <a href="#${path}" aria-current=${path === current ? 'page' : nothing}>${icon(shape)}${label}</a>
        </li>`,
    )}
  </ul>`;
}

function summary({
  auth,
  online,
  syncing,
  waiting,
  failed,
  conflicts,
  error,
  lastSync,
}: FarmStatus): [string, string, string] {
  if (failed + conflicts) return ['danger', alertIcon, msg(str`To fix: ${failed + conflicts}`)];
  if (auth === 'expired') return ['warning', alertIcon, msg('Sign in again')];
  if (waiting) return ['warning', online ? clockIcon : offlineIcon, msg(str`Waiting: ${waiting}`)];
  if (!online) return ['', offlineIcon, msg('Offline')];
  if (syncing) return ['', syncIcon, msg('Syncing…')];
  if (error) return ['warning', alertIcon, msg('Not synced')];
  return lastSync ? ['success', cloudIcon, msg('Synced')] : ['', cloudIcon, msg('Not synced')];
}

const backupSummary = (status: FarmStatus): [string, string, string] =>
  isBackupDue(status) ? ['warning', alertIcon, msg('Back up')] : ['', deviceIcon, msg('On device')];

/** The state of the sync in a word, leading to the screen with the details. */
export function syncLink({ status, local }: Farm): TemplateResult {
  const [tone, shape, text] = (local ? backupSummary : summary)(status);
  return html`<a class="sync" href="#${SETTINGS}"
    ><span class="badge ${tone}">${icon(shape)}<span class="word">${text}</span></span></a
  >`;
}
