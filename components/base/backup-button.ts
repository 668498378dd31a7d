import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { LocalFarm } from '../../core/index.js';
import { download } from './download.js';
import { exportIcon, icon } from './icons.js';
import { errorText } from './locale.js';
import { notice } from './states.js';

/** Downloads a backup of a farm with no server. `changed` asks for a render. */
export class BackupButton {
  private isBusy = false;
  private error?: unknown;

  constructor(private readonly changed: () => void) {}

  private async backUp(farm: LocalFarm): Promise<void> {
    if (this.isBusy) return;
    [this.isBusy, this.error] = [true, undefined];
    this.changed();
    await farm.backup().then(download, (error: unknown) => (this.error = error));
    this.isBusy = false;
    this.changed();
  }

  render(farm: LocalFarm, look = ''): TemplateResult {
    return html`<button type="button" class="button ${look}" @click=${() => this.backUp(farm)}>
      ${this.isBusy ? html`<span class="spinner"></span>` : icon(exportIcon)}${msg('Back up')}
    </button>`;
  }

  renderError(): unknown {
    return this.error ? notice('danger', errorText(this.error)) : '';
  }
}
