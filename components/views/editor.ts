import { msg } from '@lit/localize';
import { html, type LitElement, type TemplateResult } from 'lit';
import { parseType, type Entity } from '../../core/index.js';
import { logged } from '../../core/model/index.js';
import { dialog } from '../base/dialog.js';
import { Lazy } from '../base/lazy.js';

export const hasForm = (type: string): boolean => /^(log|asset)--/.test(type);

/** Opens a record's form in a dialog, unless the page cancels `farm-edit` to do that its own way. */
export class Editor {
  private record?: Entity;
  private readonly logForm;
  private readonly assetForm;

  constructor(private readonly host: LitElement) {
    this.logForm = new Lazy(host, () => import('../forms/log-form/log-form.js'));
    this.assetForm = new Lazy(host, () => import('../forms/asset-form/asset-form.js'));
    for (const type of ['pointerdown', 'focusin']) host.addEventListener(type, this.preload, { once: true });
  }

  /** The connection may be gone by the time that a record is opened. */
  private readonly preload = (): void => {
    void this.logForm.load();
    import('../controls/fields/lazy-controls.js').catch(logged('Loading the form’s controls ahead'));
  };

  /** Gives false if the page cancelled `farm-edit`. */
  mayOpen(entity: Entity): boolean {
    const options = { detail: { entity }, cancelable: true, bubbles: true, composed: true };
    return this.host.dispatchEvent(new CustomEvent('farm-edit', options));
  }

  open(entity: Entity): void {
    if (this.mayOpen(entity)) this.record = entity;
    this.host.requestUpdate();
  }

  /** `body` may use `<farm-log-form>`. */
  withLogForm(body: () => TemplateResult): TemplateResult {
    return this.logForm.render(body);
  }

  private readonly closed = (): void => {
    this.record = undefined;
    this.host.requestUpdate();
  };

  private readonly saved = (): void => this.host.renderRoot.querySelector('dialog')?.close();

  render(): unknown {
    if (!this.record) return '';
    const { id, type } = this.record;
    const isLog = parseType(type).entity === 'log';
    const form = isLog
      ? this.logForm.render(
          () => html`<farm-log-form plain sticky record-id=${id} @farm-saved=${this.saved}></farm-log-form>`,
        )
      : this.assetForm.render(
          () => html`<farm-asset-form plain sticky record-id=${id} @farm-saved=${this.saved}></farm-asset-form>`,
        );
    return dialog(isLog ? msg('Edit log') : msg('Edit asset'), form, this.closed);
  }
}
