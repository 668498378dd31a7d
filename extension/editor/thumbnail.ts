import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';

const release = ({ target }: { target: HTMLImageElement }) => URL.revokeObjectURL(target.src);

/** The form shows attachments far down, so a picture that was just taken is also shown beside the button for it. */
export const thumbnail = (file: File): TemplateResult =>
  html`<img
    class="thumbnail"
    alt=${file.name}
    src=${guard([file], () => URL.createObjectURL(file))}
    @load=${release}
    @error=${release}
  />`;
