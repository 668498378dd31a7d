// What the page itself offers: its date, its text, and the PDF that it is.
import { msg, str } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { checkIcon, clockIcon, plusIcon } from '../../components/base/icons.js';
import { getLocale } from '../../components/base/locale.js';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import { newClip, quotedText, withClips, type PageFile } from '../capture/capture.js';
import { mainText, textFile } from '../capture/page-file.js';
import { askAccess } from '../farms/access.js';
import { siteOf } from '../settings/settings.js';
import { chip } from './chip.js';
import type { EditorHost } from './host.js';

/** Characters. More than this would bury the user's own words in the notes. */
const LONGEST_IN_NOTES = 2000;

export function dateChips(editor: EditorHost, form: FarmLogForm): TemplateResult[] {
  const { dates = [] } = editor.capture;
  const chosen = +new Date(form.value.timestamp as string);
  const take = (time: number) => {
    form.value = { timestamp: new Date(time) };
    editor.requestUpdate();
    void editor.keep();
  };
  const chips = dates.map(({ time, label }) => {
    const day = new Date(time).toLocaleDateString(getLocale(), { dateStyle: 'medium' });
    return chip(label ? `${label}: ${day}` : day, clockIcon, Math.abs(chosen - time) < 1000, () => take(time));
  });
  const isNow = Math.abs(chosen - Date.now()) < 600_000 && !dates.some(({ time }) => Math.abs(chosen - time) < 1000);
  return chips.length ? [chip(msg('Now'), clockIcon, isNow, () => take(Date.now())), ...chips] : [];
}

async function takeText(editor: EditorHost): Promise<void> {
  const text = await mainText(editor.capture);
  if (!text) throw new Error(msg('The page gave no text. Press the toolbar button on its tab, then try again.'));
  editor.error = undefined;
  await editor.change((capture) =>
    text.length > LONGEST_IN_NOTES
      ? { pageFile: textFile(capture, text) }
      : { clips: withClips(capture, [newClip({ kind: 'quote', text })]).clips },
  );
}

/** The browser's question may close the popup. The background then goes on by itself, once the site is allowed. */
async function allowPdf(editor: EditorHost, offered: PageFile): Promise<void> {
  const change = (to: Partial<PageFile>) =>
    editor.change(({ pageFile }) => ({ pageFile: { ...offered, ...pageFile, ...to } }));
  const [isAllowed] = await Promise.all([askAccess(editor.capture.url), change({ asked: true, missing: false })]);
  await change({ asked: false, left: !isAllowed });
}

export function contentChips(editor: EditorHost): TemplateResult[] {
  const { pageFile, hasText } = editor.capture;
  const attempt = (action: Promise<void>) => action.catch((error: unknown) => (editor.error = error));
  if (pageFile) {
    const { name, left, missing } = pageFile;
    const isOn = !left && !missing;
    if (pageFile.needsAccess && !pageFile.file && !isOn) {
      const site = siteOf(editor.capture.url);
      const label =
        editor.capture.unreadable === 'pdf' ? msg(str`Attach the PDF from ${site}`) : msg('Attach it, if it is a PDF');
      return [chip(label, plusIcon, false, () => attempt(allowPdf(editor, pageFile)))];
    }
    const toggle = editor.change.bind(editor, (capture) => ({
      pageFile: { ...(capture.pageFile ?? pageFile), left: isOn, missing: false },
    }));
    return [chip(name, isOn ? checkIcon : plusIcon, isOn, () => attempt(toggle()))];
  }
  return hasText && !quotedText(editor.capture)
    ? [chip(msg('Page text'), plusIcon, false, () => attempt(takeText(editor)))]
    : [];
}
