import { msg } from '@lit/localize';
import { css, html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { closeIcon, icon } from './icons.js';

/** On a phone the dialog rises from the bottom, where a thumb reaches it. */
export const dialogStyles = css`
  dialog {
    width: min(36em, 100% - 32px);
    max-width: none;
    max-height: calc(100dvh - 32px);
    padding: 0 var(--_gap) var(--_gap);
    border: 1px solid var(--_line);
    border-radius: calc(var(--_radius) * 2);
    background: var(--_surface);
    box-shadow: var(--_shadow);
    color: inherit;
    outline: 0;
    scroll-padding-block: 64px 80px;
    overscroll-behavior: contain;
  }
  dialog::backdrop {
    background: #0008;
  }
  dialog > header {
    position: sticky;
    z-index: 2;
    top: 0;
    margin-inline: calc(var(--_gap) * -1);
    padding: 6px;
    padding-inline-start: var(--_gap);
    background: var(--_surface);
  }
  @media (max-width: 480px) {
    dialog {
      width: 100%;
      margin-bottom: 0;
      border-width: 1px 0 0;
      border-end-start-radius: 0;
      border-end-end-radius: 0;
    }
  }
`;

function showModal(element?: Element): void {
  // Lit hands the element over before it is in the page.
  queueMicrotask(() => {
    if (!(element instanceof HTMLDialogElement) || !element.isConnected || element.open) return;
    element.showModal();
    // Left to itself the focus would land on "Close", where a stray Enter undoes the opening.
    element.focus();
  });
}

const close = (event: Event) => (event.currentTarget as Element).closest('dialog')?.close();

/** A modal dialog that is open while it is rendered. Closing it through `close()` gives the focus back. */
export const dialog = (title: string, content: unknown, closed: () => void): TemplateResult =>
  html`<dialog part="dialog" tabindex="-1" closedby="any" aria-label=${title} ${ref(showModal)} @close=${closed}>
    <header class="row">
      <h2 class="grow">${title}</h2>
      <button type="button" class="button quiet square" aria-label=${msg('Close')} @click=${close}>
        ${icon(closeIcon)}
      </button>
    </header>
    ${content}
  </dialog>`;
