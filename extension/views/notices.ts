import { msg, str } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { button } from '../../components/base/buttons.js';
import { notice } from '../../components/base/states.js';
import type { Unreadable } from '../capture/capture.js';
import { askAccess } from '../farms/access.js';
import type { FarmEntry } from '../settings/settings.js';

const REASONS: Record<Unreadable, () => string> = {
  'browser-page': () => msg('The browser does not let extensions read its own pages. You can still write a log.'),
  store: () => msg('The browser does not let extensions read its add-on store. You can still write a log.'),
  pdf: () => msg('From a PDF you can import a table, take a screenshot, or select text and right-click it.'),
  file: () => msg('Files on this computer can be read only if you allow it in the browser’s extension settings.'),
  'not-invoked': () => msg('To capture from this tab, right-click the page or press the toolbar button.'),
  refused: () => msg('This page could not be read. It may be busy, or have failed to load. You can still write a log.'),
  'closed-frame': () => msg('Part of this page comes from another site. To quote it, select text and right-click it.'),
};

export const unreadableNotice = (reason: Unreadable): TemplateResult => notice('info', REASONS[reason]());

export const accessNotice = ({ host, name }: FarmEntry): TemplateResult =>
  notice(
    'warning',
    msg(str`The browser no longer lets the extension reach ${name}. What you save waits on this device.`),
    button(msg('Allow again'), () => askAccess(host)),
  );
