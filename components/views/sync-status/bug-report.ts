import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import type { Farm } from '../../../core/index.js';
import { logError } from '../../../core/model/index.js';
import { notice } from '../../base/states.js';
import { View } from '../../base/view.js';
import { bugDetails } from './bug-details.js';

interface State {
  busy?: boolean;
  text?: string;
  copied?: boolean;
}

/** Gives false where the clipboard is closed to the page, as it is without HTTPS. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    // Safari lets a page write only straight from the click, so the clipboard is handed a promise.
    const blob = text.then((ready) => new Blob([ready], { type: 'text/plain' }));
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    return true;
  } catch (error) {
    logError('Writing to the clipboard', error);
    return false;
  }
}

/** Copies the details for a bug report, and shows them, so that the user sees what they are about to pass on. */
export class BugReport extends View<LitElement, State> {
  protected state: State = {};

  constructor(
    host: LitElement,
    private readonly farm: Farm,
  ) {
    super(host);
  }

  private readonly press = async (): Promise<void> => {
    if (this.state.busy) return;
    this.set({ busy: true, text: undefined });
    const details = bugDetails(this.farm);
    const [text, copied] = await Promise.all([details, copy(details)]);
    this.set({ busy: false, text, copied });
    await this.host.updateComplete;
    if (copied) return;
    this.find<HTMLTextAreaElement>('.report textarea')?.select();
    this.focus('.report textarea');
  };

  private renderResult(text: string): TemplateResult {
    const outcome = this.state.copied
      ? notice('success', msg('Copied. It holds no sign-in and no text of your records.'))
      : notice('warning', msg('This page may not use the clipboard. Copy the text below.'));
    const label = msg('Details for a bug report');
    return html`${outcome}<textarea class="input" readonly rows="6" aria-label=${label} .value=${text}></textarea>`;
  }

  render(): TemplateResult {
    const { busy, text } = this.state;
    return html`<div class="report">
      <button type="button" class="button quiet" @click=${this.press}>
        ${busy ? html`<span class="spinner"></span>` : ''}${msg('Copy details for a bug report')}
      </button>
      ${text ? this.renderResult(text) : ''}
    </div>`;
  }
}
