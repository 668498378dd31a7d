import { html, type TemplateResult } from 'lit';
import { icon } from '../../base/icons.js';
import { keepInside } from '../../base/view.js';

const importIcon = 'M12 16V5M7.5 9 12 4.5 16.5 9M5 20h14';

/** A button that asks for one file. */
export function fileButton(label: string, take: (file: File) => unknown): TemplateResult {
  const ask = ({ currentTarget }: Event) => ((currentTarget as Element).nextElementSibling as HTMLElement).click();
  const chosen = ({ target }: { target: HTMLInputElement }) => {
    const file = target.files?.[0];
    target.value = '';
    if (file) take(file);
  };
  return html`<button type="button" class="button" @click=${ask}>${icon(importIcon)}${label}</button>
    <input type="file" hidden @input=${keepInside} @change=${chosen} />`;
}
