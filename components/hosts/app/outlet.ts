import { msg, str } from '@lit/localize';
import { css, html, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Farm } from '../../../core/index.js';
import { BaseElement } from '../../base/base-element.js';
import { define } from '../../base/define.js';
import { notice } from '../../base/states.js';
import type { Params } from './routes.js';

/** Holds one element of a module, and shows a notice in its place if it cannot start. */
export class ModuleOutlet extends BaseElement {
  static override styles = css`
    ::slotted(:not([hidden])) {
      display: block;
    }
  `;

  @property() tag = '';
  @property() label = '';
  @property({ attribute: false }) farm?: Farm;
  @property({ attribute: false }) params?: Params;

  @state() private fault?: 'threw' | 'undefined';

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('tag') || changed.has('farm')) this.start();
  }

  private start(): void {
    const { tag, farm, params = {} } = this;
    this.replaceChildren();
    this.fault = customElements.get(tag) ? undefined : 'undefined';
    if (this.fault) return void customElements.whenDefined(tag).then(() => this.start());
    // What a custom element throws as it is made or connected does not reach the caller. It is reported at once.
    const fail = () => (this.fault = 'threw');
    addEventListener('error', fail);
    try {
      const element: HTMLElement & { updateComplete?: unknown } = document.createElement(tag);
      for (const [name, value] of Object.entries({ farm, params })) Reflect.set(element, name, value);
      this.append(element);
      Promise.resolve(element.updateComplete).catch((error: unknown) => {
        reportError(error);
        if (element.parentNode === this) fail();
      });
    } catch (error) {
      reportError(error);
    } finally {
      removeEventListener('error', fail);
    }
  }

  protected override render() {
    const { label, tag, fault } = this;
    if (fault === 'undefined') return notice('info', msg(str`${label} has not loaded: there is no element ${tag}.`));
    const retry = html`<button type="button" class="button" @click=${this.start}>${msg('Try again')}</button>`;
    return fault
      ? notice('warning', msg(str`${label} has stopped working. The rest of the app is not affected.`), retry)
      : html`<slot></slot>`;
  }
}

define('farm-module-outlet', ModuleOutlet);
