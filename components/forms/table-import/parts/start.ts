// Where a table is given, and where a recent import is undone.
import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { ImportResult, RecentImport } from '../../../../core/index.js';
import { figure } from '../../../base/amounts.js';
import { button } from '../../../base/buttons.js';
import { fullTime } from '../../../base/dates.js';
import { fileIcon, icon } from '../../../base/icons.js';
import { assetCount, logCount } from '../words.js';

export function renderStart(take: (source: File | string) => void): TemplateResult {
  const onFile = ({ target }: { target: HTMLInputElement }) => {
    const [file] = target.files ?? [];
    target.value = '';
    if (file) take(file);
  };
  const onPaste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain');
    // A spreadsheet also puts a picture of its cells on the clipboard.
    const source = text?.trim() ? text : event.clipboardData?.files[0];
    if (!source) return;
    event.preventDefault();
    take(source);
  };
  const onDrop = (event: DragEvent) => {
    event.preventDefault();
    const source = event.dataTransfer?.files[0] ?? event.dataTransfer?.getData('text/plain');
    if (source) take(source);
  };
  // A phone's keyboard may put the clipboard in with no paste event.
  const readTyped = (event: SubmitEvent) => {
    event.preventDefault();
    take((event.target as HTMLFormElement).querySelector('textarea')!.value);
  };
  return html`<form
    class="stack"
    @submit=${readTyped}
    @paste=${onPaste}
    @dragover=${(event: Event) => event.preventDefault()}
    @drop=${onDrop}
  >
    <label class="drop" part="drop">
      ${icon(fileIcon)}
      <span class="button primary">${msg('Choose a file')}</span>
      <span class="hint">${msg('Or drop it here: a spreadsheet (.xlsx), CSV, PDF, text file or saved page.')}</span>
      <input type="file" class="sr-only" @change=${onFile} />
    </label>
    <label class="field">
      <span class="label">${msg('Or paste cells from a spreadsheet')}</span>
      <textarea class="input" rows="3" wrap="off" spellcheck="false" required></textarea>
    </label>
    <button class="button typed">${msg('Read this text')}</button>
  </form>`;
}

/** Such as "31 logs, 2 assets". */
export function resultText({ logs, assets, corrected }: ImportResult): string {
  return [
    logs.length && logCount(logs.length),
    assets.length && assetCount(assets.length),
    corrected.length && msg(str`${figure(corrected.length)} corrected`),
  ]
    .filter(Boolean)
    .join(', ');
}

export function renderRecent(imports: readonly RecentImport[], undo: (recent: RecentImport) => void): unknown {
  if (!imports.length) return '';
  const line = (recent: RecentImport) =>
    html`<li class="line">
      <p class="grow">
        <strong>${recent.source}</strong>
        <span class="hint">${resultText(recent)} · ${fullTime(Date.parse(recent.timestamp))}</span>
      </p>
      ${button(msg('Undo'), () => undo(recent))}
    </li>`;
  return html`<section class="recent" part="recent">
    <h3>${msg('Recent imports')}</h3>
    <ul>
      ${imports.map(line)}
    </ul>
  </section>`;
}
