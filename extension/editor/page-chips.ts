// What the page itself offers: its date, its text, and the PDF that it is.
import { msg } from '@lit/localize';
import type { TemplateResult } from 'lit';
import { checkIcon, clockIcon, plusIcon } from '../../components/base/icons.js';
import { getLocale } from '../../components/base/locale.js';
import type { FarmLogForm } from '../../components/forms/log-form/log-form.js';
import { newClip, quotedText, withClips } from '../capture/capture.js';
import { mainText, textFile } from '../capture/page-file.js';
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

export function contentChips(editor: EditorHost): TemplateResult[] {
  const { pageFile, hasText } = editor.capture;
  const attempt = (action: Promise<void>) => action.catch((error: unknown) => (editor.error = error));
  if (pageFile) {
    const { name, left, missing } = pageFile;
    const isOn = !left && !missing;
    const toggle = editor.change.bind(editor, (capture) => ({
      pageFile: { ...(capture.pageFile ?? pageFile), left: isOn, missing: false },
    }));
    return [chip(name, isOn ? checkIcon : plusIcon, isOn, () => attempt(toggle()))];
  }
  return hasText && !quotedText(editor.capture)
    ? [chip(msg('Page text'), plusIcon, false, () => attempt(takeText(editor)))]
    : [];
}
