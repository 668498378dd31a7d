import { msg, str } from '@lit/localize';
import { html } from 'lit';
import { button } from '../../components/base/buttons.js';
import { notice } from '../../components/base/states.js';
import type { Clip } from '../capture/capture.js';
import { askAccess } from '../farms/access.js';
import { ask } from '../requests.js';
import { siteOf } from '../settings/settings.js';
import { unreadableNotice } from '../views/notices.js';
import type { EditorHost } from './host.js';

/** What did not go as asked, and what can be done about it. */
export function clipNotices(editor: EditorHost): unknown[] {
  const { id, clips, unreadable, problem, pageFile } = editor.capture;
  const retry = (clip: Clip, url: string) => {
    const site = siteOf(url);
    const allow = async () => (await askAccess(url)) && ask('retryImage', id, clip.id, url);
    return site && button(msg(str`Fetch it from ${site}`), allow);
  };
  const dismiss = () =>
    editor.change(({ clips }) => ({ clips: clips.filter(({ kind }) => kind !== 'missing-screenshot') }));
  const ofClip = (clip: Clip) => {
    if (clip.kind === 'image') {
      return html`<p class="row hint" role="status"><span class="spinner"></span>${msg('Fetching the image…')}</p>`;
    }
    if (clip.kind === 'missing-image')
      return notice('warning', msg('The image could not be fetched.'), retry(clip, clip.url));
    if (clip.kind !== 'file' || !clip.copyOf) return '';
    return notice(
      'info',
      msg('The site would not give the image, so a screenshot of it is attached.'),
      retry(clip, clip.copyOf),
    );
  };
  const noScreenshot = msg('The browser gave no screenshot. Press the toolbar button on that tab, then try again.');
  const saidByMenu = (unreadable === 'closed-frame' || unreadable === 'pdf') && clips.length > 0;
  return [
    problem && notice('warning', msg(str`This could not be saved at once: ${problem}`)),
    unreadable && !saidByMenu ? unreadableNotice(unreadable) : '',
    pageFile?.missing
      ? notice('warning', msg('The PDF could not be fetched. Download it, and attach it in the side panel.'))
      : '',
    ...clips.map(ofClip),
    clips.some(({ kind }) => kind === 'missing-screenshot')
      ? notice('warning', noScreenshot, button(msg('Close'), dismiss))
      : '',
  ];
}
