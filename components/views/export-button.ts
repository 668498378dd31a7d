import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { notLoaded } from '../../core/model/index.js';
import { button } from '../base/buttons.js';
import { download } from '../base/download.js';
import { exportIcon } from '../base/icons.js';
import { Lazy } from '../base/lazy.js';
import { errorText } from '../base/locale.js';
import { notice } from '../base/states.js';

/** A button that hands what a view shows to the user as a CSV file. */
export class ExportButton<Code extends object> {
  private readonly code: Lazy<Code>;
  private isBusy = false;
  private error?: unknown;

  constructor(
    private readonly host: LitElement,
    load: () => Promise<Code>,
    private readonly write: (code: Code) => File | Promise<File>,
  ) {
    this.code = new Lazy(host, load);
    // The connection may be gone by the time that the button is pressed.
    for (const type of ['pointerdown', 'focusin'])
      host.addEventListener(type, () => void this.code.load(), { once: true });
  }

  private readonly press = async (): Promise<void> => {
    if (this.isBusy) return;
    [this.isBusy, this.error] = [true, undefined];
    this.host.requestUpdate();
    try {
      const code = await this.code.load();
      if (!code) throw notLoaded();
      download(await this.write(code));
    } catch (error) {
      this.error = error;
    }
    this.isBusy = false;
    this.host.requestUpdate();
  };

  render(): TemplateResult {
    const label = html`${msg('Export CSV')}${this.isBusy ? html`<span class="spinner"></span>` : ''}`;
    return html`${button(label, this.press, 'quiet', exportIcon)}${this.error ? notice('danger', errorText(this.error)) : ''}`;
  }
}
