import { msg } from '@lit/localize';
import { html, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Farm } from '../../../core/index.js';
import type { FieldModule } from '../field-modules/registry.js';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { checkIcon } from '../../base/icons.js';
import { errorText } from '../../base/locale.js';
import { empty, loading, notice } from '../../base/states.js';
import type { FarmLogForm } from '../../forms/log-form/log-form.js';
import { dropShare, readShare, type Share } from './shares.js';

/** farmOS's limit for a log's name. */
const LONGEST_NAME = 255;

function logValues({ id, at, title, text, url, files }: Share) {
  const isName = title.length <= LONGEST_NAME && !title.includes('\n');
  // Apps differ in which of the three they fill, and often put the address in two.
  const notes = [isName ? '' : title, text, text.includes(url) ? '' : url].filter(Boolean).join('\n\n');
  const isPhoto = (file: File) => file.type.startsWith('image/');
  const [image, file] = [files.filter(isPhoto), files.filter((one) => !isPhoto(one))];
  return { id, name: isName ? title : '', notes, timestamp: new Date(at), image, ...(file.length && { file }) };
}

/** A log form that holds one share. The share stays on the device until its log does. */
class SharedScreen extends BaseElement {
  @property({ attribute: false }) farm?: Farm;
  @property({ attribute: false }) params: { id?: string } = {};

  @state() private values?: ReturnType<typeof logValues>;
  @state() private outcome?: 'saved' | 'gone';
  @state() private error?: unknown;

  protected override firstUpdated(changed: PropertyValues): void {
    super.firstUpdated(changed);
    this.read(this.params.id ?? '').catch((error) => (this.error = error));
  }

  private async read(id: string): Promise<void> {
    const share = await readShare(id);
    // The app may have been closed between saving the log and dropping the share.
    if (await this.farm?.log.get(id)) await this.end('saved');
    else if (share) this.values = logValues(share);
    else this.outcome = 'gone';
  }

  private async end(outcome: 'saved' | 'gone'): Promise<void> {
    await dropShare(this.params.id ?? '');
    this.outcome = outcome;
    dispatchEvent(new Event('farm-shares-changed'));
  }

  private async discard(): Promise<void> {
    if (!confirm(msg('Discard what was shared? It has not been saved.'))) return;
    this.renderRoot.querySelector<FarmLogForm>('farm-log-form')?.reset();
    await this.end('gone');
  }

  protected override render() {
    const { values, outcome, error, params } = this;
    if (params.id === 'failed')
      return notice(
        'danger',
        msg('What you shared could not be kept. Free some space on this device, and share it again.'),
      );
    if (error) return notice('danger', errorText(error));
    if (outcome) {
      const text = outcome === 'saved' ? msg('Saved') : msg('Nothing is waiting here');
      return html`<div class="card" role="status">
        ${empty(checkIcon, text, html`<a class="button" href="#/">${msg('Home')}</a>`)}
      </div>`;
    }
    if (!values) return loading();
    return html`<farm-log-form
      sticky
      draft-key="share:${values.id}"
      .value=${guard([values], () => values)}
      @farm-saved=${() => this.end('saved')}
    >
      <button slot="actions" type="button" class="button" @click=${this.discard}>${msg('Discard')}</button>
    </farm-log-form>`;
  }
}

define('farm-shared-screen', SharedScreen);

export const shared: FieldModule = {
  name: 'shared',
  label: () => msg('Shared with the app'),
  routes: [{ path: '/shared/:id', element: 'farm-shared-screen' }],
};
